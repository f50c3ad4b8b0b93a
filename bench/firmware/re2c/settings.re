#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER, equals;
    unsigned sum = 0;
    /*!stags:re2c format = "Place @@ = 0;"; */
    for (;;) {
        Place start = YYCURSOR;
        /*!re2c
        [a-z]+ @equals "=" [0-9]+ {
            Place groups[] = {start, equals, equals + 1, YYCURSOR};
            sum = fold_groups(sum, text, groups, 2);
            continue;
        }
        "\x00" { return sum; }
        * { continue; }
        */
    }
}
