#include <stddef.h>

struct token { size_t start, end; unsigned char kind; };

/* The whole loop is in C, and `out` has room for a token a byte: no call or check slows it. */
size_t FUNCTION(const unsigned char *text, struct token *out) {
    const unsigned char *YYCURSOR = text, *YYMARKER = text;
    struct token *next = out;
    for (;;) {
        const unsigned char *start = YYCURSOR;
        unsigned char kind;
        /*!re2c
        re2c:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        RULES
        [\x00] { return next - out; }
        [\xc0-\xff] [\x80-\xbf]* { EMIT(Error) }
        * { EMIT(Error) }
        */
    emit:
        *next++ = (struct token){ start - text, YYCURSOR - text, kind };
    }
}
