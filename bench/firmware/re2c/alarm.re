#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER;
    unsigned sum = 0;
    /*!stags:re2c format = "Place @@ = 0;"; */
    for (;;) {
        Place start = YYCURSOR;
        /*!re2c
        ("ERROR" | "PANIC" | "WARN") " " [0-9]{2} ":" { return fold(0, start - text, YYCURSOR - text); }
        "\x00" { return sum; }
        * { continue; }
        */
    }
}
