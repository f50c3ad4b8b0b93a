/* What every job shares; see ../src/lib.rs. The text ends with a zero byte. */

#include <stddef.h>

typedef const unsigned char *Place;

static unsigned job(Place text, unsigned len);

static inline unsigned fold(unsigned sum, unsigned start, unsigned end) {
    return sum * 31 + (start << 8) + end;
}

/* Folds the groups that took part. Each is two places. */
static inline unsigned fold_groups(unsigned sum, Place text, Place *groups, unsigned count) {
    for (unsigned group = 0; group < count; group++) {
        Place start = groups[2 * group], end = groups[2 * group + 1];
        if (start) sum = fold(sum, start - text, end - text);
    }
    return sum;
}

extern const unsigned INPUT_TEXT[];

void reset(void) {
    register unsigned sum __asm__("r2") = job((Place)(INPUT_TEXT + 1), INPUT_TEXT[0]);
    register unsigned call __asm__("r0") = 0x18, reason __asm__("r1") = 0x20026;
    __asm__ volatile("bkpt 0xAB" : : "r"(call), "r"(reason), "r"(sum));
}
