#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

/* Bytes are gathered into lines, and each line is matched. */
static int is_reply(Place YYCURSOR) {
    Place YYMARKER;
    /*!re2c
    ("OK" | "ERROR" | "+CME ERROR: " [0-9]+) "\r\n" { return 1; }
    * { return 0; }
    */
}

static unsigned job(Place text, unsigned len) {
    unsigned char line[64];
    unsigned filled = 0;
    for (unsigned index = 0; index < len; index++) {
        if (filled < sizeof line - 1) line[filled++] = text[index];
        if (text[index] == '\n') {
            line[filled] = 0;
            if (is_reply(line)) return index + 1;
            filled = 0;
        }
    }
    return 0;
}
