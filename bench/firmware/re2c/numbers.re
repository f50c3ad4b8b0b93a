#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER;
    unsigned sum = 0;
    /*!stags:re2c format = "Place @@ = 0;"; */
    for (;;) {
        Place start = YYCURSOR;
        /*!re2c
        "-"? [0-9]+ ("." [0-9]+)? { sum = fold(sum, start - text, YYCURSOR - text); continue; }
        "\x00" { return sum; }
        * { continue; }
        */
    }
}
