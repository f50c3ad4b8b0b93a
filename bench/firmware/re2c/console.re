#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER;
    unsigned sum = 0, token;
    for (;;) {
        Place start = YYCURSOR;
        /*!re2c
        [ \t]+ { continue; }
        "set" { token = 0; goto found; }
        "get" { token = 1; goto found; }
        "reset" { token = 2; goto found; }
        "=" { token = 3; goto found; }
        ";" { token = 4; goto found; }
        [a-z_][a-z0-9_]* { token = 5; goto found; }
        [0-9]+ { token = 6; goto found; }
        "0x" [0-9A-Fa-f]+ { token = 7; goto found; }
        ["] [^"\x00]* ["] { token = 8; goto found; }
        * { return sum; }
        */
    found:
        sum = fold(sum + token, start - text, YYCURSOR - text);
    }
}
