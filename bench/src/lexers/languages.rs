//! The tokens of three languages, written once for both derives and for a set.

/// Gives them to the macro `$define`. Each token is there as text and as a pattern, since a set takes
/// only those.
macro_rules! languages {
    ($define:ident) => { $define! {
        json {
            skip r"[ \t\r\n]+";
            tokens
                True "true" "true", False "false" "false", Null "null" "null", OpOpenBrace "{" r"\{",
                OpCloseBrace "}" r"\}", OpOpenSquare "[" r"\[", OpCloseSquare "]" r"\]",
                OpColon ":" r":", OpComma "," r",";
            patterns
                Number r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
                Text r#""(?:[^"\\\x00-\x1F]|\\(?:["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#;
        }
        rust {
            skip r"[ \t\r\n]+";
            tokens
                As "as" "as", Async "async" "async", Await "await" "await", Break "break" "break",
                Const "const" "const", Continue "continue" "continue", Crate "crate" "crate",
                Dyn "dyn" "dyn", Else "else" "else", Enum "enum" "enum", Extern "extern" "extern",
                False "false" "false", Fn "fn" "fn", For "for" "for", If "if" "if", Impl "impl" "impl",
                In "in" "in", Let "let" "let", Loop "loop" "loop", Match "match" "match",
                Mod "mod" "mod", Move "move" "move", Mut "mut" "mut", Pub "pub" "pub", Ref "ref" "ref",
                Return "return" "return", SelfValue "self" "self", SelfWord "Self" "Self",
                Static "static" "static", Struct "struct" "struct", Super "super" "super",
                Trait "trait" "trait", True "true" "true", Type "type" "type", Unsafe "unsafe" "unsafe",
                Use "use" "use", Where "where" "where", While "while" "while", OpPlus "+" r"\+",
                OpMinus "-" r"-", OpStar "*" r"\*", OpSlash "/" r"/", OpPercent "%" r"%",
                OpCaret "^" r"\^", OpNot "!" r"!", OpAmp "&" r"&", OpBar "|" r"\|", OpAmpAmp "&&" r"&&",
                OpBarBar "||" r"\|\|", OpLtLt "<<" r"<<", OpGtGt ">>" r">>", OpPlusEq "+=" r"\+=",
                OpMinusEq "-=" r"-=", OpStarEq "*=" r"\*=", OpSlashEq "/=" r"/=",
                OpPercentEq "%=" r"%=", OpCaretEq "^=" r"\^=", OpAmpEq "&=" r"&=", OpBarEq "|=" r"\|=",
                OpLtLtEq "<<=" r"<<=", OpGtGtEq ">>=" r">>=", OpEq "=" r"=", OpEqEq "==" r"==",
                OpNotEq "!=" r"!=", OpGt ">" r">", OpLt "<" r"<", OpGtEq ">=" r">=", OpLtEq "<=" r"<=",
                OpAt "@" r"@", OpDot "." r"\.", OpDotDot ".." r"\.\.", OpDotDotDot "..." r"\.\.\.",
                OpDotDotEq "..=" r"\.\.=", OpComma "," r",", OpSemi ";" r";", OpColon ":" r":",
                OpColonColon "::" r"::", OpMinusGt "->" r"->", OpEqGt "=>" r"=>", OpHash "#" r"#",
                OpDollar "$" r"\$", OpAsk "?" r"\?", OpTilde "~" r"~", OpOpenParen "(" r"\(",
                OpCloseParen ")" r"\)", OpOpenSquare "[" r"\[", OpCloseSquare "]" r"\]",
                OpOpenBrace "{" r"\{", OpCloseBrace "}" r"\}";
            patterns
                Name r"[_\p{XID_Start}]\p{XID_Continue}*",
                Lifetime r"'[_\p{XID_Start}]\p{XID_Continue}*",
                Integer r"(?:0x[0-9a-fA-F_]+|0b[01_]+|[0-9][0-9_]*)(?:[iu](?:8|16|32|64|128|size))?",
                Float r"[0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9]+)?(?:f32|f64)?",
                Char r"b?'(?:[^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'",
                Text r#"b?"(?:[^"\\]|\\[\s\S])*""#,
                LineComment r"//[^\n]*",
                BlockComment r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/";
        }
        python {
            skip r"[ \t\r\f]+|\\\n";
            tokens
                FalseWord "False" "False", NoneWord "None" "None", TrueWord "True" "True",
                And "and" "and", As "as" "as", Assert "assert" "assert", Async "async" "async",
                Await "await" "await", Break "break" "break", Class "class" "class",
                Continue "continue" "continue", Def "def" "def", Del "del" "del", Elif "elif" "elif",
                Else "else" "else", Except "except" "except", Finally "finally" "finally",
                For "for" "for", From "from" "from", Global "global" "global", If "if" "if",
                Import "import" "import", In "in" "in", Is "is" "is", Lambda "lambda" "lambda",
                Nonlocal "nonlocal" "nonlocal", Not "not" "not", Or "or" "or", Pass "pass" "pass",
                Raise "raise" "raise", Return "return" "return", Try "try" "try", While "while" "while",
                With "with" "with", Yield "yield" "yield", OpPlus "+" r"\+", OpMinus "-" r"-",
                OpStar "*" r"\*", OpStarStar "**" r"\*\*", OpSlash "/" r"/", OpSlashSlash "//" r"//",
                OpPercent "%" r"%", OpAt "@" r"@", OpLtLt "<<" r"<<", OpGtGt ">>" r">>", OpAmp "&" r"&",
                OpBar "|" r"\|", OpCaret "^" r"\^", OpTilde "~" r"~", OpColonEq ":=" r":=",
                OpLt "<" r"<", OpGt ">" r">", OpLtEq "<=" r"<=", OpGtEq ">=" r">=", OpEqEq "==" r"==",
                OpNotEq "!=" r"!=", OpOpenParen "(" r"\(", OpCloseParen ")" r"\)",
                OpOpenSquare "[" r"\[", OpCloseSquare "]" r"\]", OpOpenBrace "{" r"\{",
                OpCloseBrace "}" r"\}", OpComma "," r",", OpColon ":" r":", OpDot "." r"\.",
                OpSemi ";" r";", OpEq "=" r"=", OpMinusGt "->" r"->", OpPlusEq "+=" r"\+=",
                OpMinusEq "-=" r"-=", OpStarEq "*=" r"\*=", OpSlashEq "/=" r"/=",
                OpSlashSlashEq "//=" r"//=", OpPercentEq "%=" r"%=", OpAtEq "@=" r"@=",
                OpAmpEq "&=" r"&=", OpBarEq "|=" r"\|=", OpCaretEq "^=" r"\^=", OpGtGtEq ">>=" r">>=",
                OpLtLtEq "<<=" r"<<=", OpStarStarEq "**=" r"\*\*=", OpDotDotDot "..." r"\.\.\.",
                Newline "\n" "\n";
            patterns
                Name r"[_\p{XID_Start}]\p{XID_Continue}*",
                Integer r"0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*",
                Float r"(?:[0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)(?:[eE][+-]?[0-9]+)?j?",
                Text r#"[rRbBfFuU]{0,2}(?:"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*')"#,
                LongText r#"[rRbBfFuU]{0,2}"""(?:"{0,2}(?:[^"\\]|\\[\s\S]))*""""#,
                LongQuotedText r"[rRbBfFuU]{0,2}'''(?:'{0,2}(?:[^'\\]|\\[\s\S]))*'''",
                Comment r"#[^\n]*";
        }
    }};
}
