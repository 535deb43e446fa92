// The rules of c.dfa. A NUL ends the input, so no class holds it.
[ \t\r\n\v\f]+ | "\\\n" | "//" [^\n\x00]* | "/*" [^*\x00]* "*"+ ([^*/\x00] [^*\x00]* "*"+)* "/" { SKIP }

"auto" { EMIT(Auto) } "break" { EMIT(Break) } "case" { EMIT(Case) } "char" { EMIT(Char) } "const" { EMIT(Const) }
"continue" { EMIT(Continue) } "default" { EMIT(Default) } "do" { EMIT(Do) } "double" { EMIT(Double) }
"else" { EMIT(Else) } "enum" { EMIT(Enum) } "extern" { EMIT(Extern) } "float" { EMIT(Float) } "for" { EMIT(For) }
"goto" { EMIT(Goto) } "if" { EMIT(If) } "inline" { EMIT(Inline) } "int" { EMIT(Int) } "long" { EMIT(Long) }
"register" { EMIT(Register) } "restrict" { EMIT(Restrict) } "return" { EMIT(Return) } "short" { EMIT(Short) }
"signed" { EMIT(Signed) } "sizeof" { EMIT(Sizeof) } "static" { EMIT(Static) } "struct" { EMIT(Struct) }
"switch" { EMIT(Switch) } "typedef" { EMIT(Typedef) } "union" { EMIT(Union) } "unsigned" { EMIT(Unsigned) }
"void" { EMIT(Void) } "volatile" { EMIT(Volatile) } "while" { EMIT(While) } "..." { EMIT(Ellipsis) }
"<<=" { EMIT(ShlEq) } ">>=" { EMIT(ShrEq) } "->" { EMIT(Arrow) } "++" { EMIT(Inc) } "--" { EMIT(Dec) }
"<<" { EMIT(Shl) } ">>" { EMIT(Shr) } "<=" { EMIT(Le) } ">=" { EMIT(Ge) } "==" { EMIT(EqEq) } "!=" { EMIT(Ne) }
"&&" { EMIT(AndAnd) } "||" { EMIT(OrOr) } "*=" { EMIT(StarEq) } "/=" { EMIT(SlashEq) } "%=" { EMIT(PercentEq) }
"+=" { EMIT(PlusEq) } "-=" { EMIT(MinusEq) } "&=" { EMIT(AndEq) } "^=" { EMIT(CaretEq) } "|=" { EMIT(OrEq) }
"##" { EMIT(HashHash) } "[" { EMIT(LBracket) } "]" { EMIT(RBracket) } "(" { EMIT(LParen) } ")" { EMIT(RParen) }
"{" { EMIT(LBrace) } "}" { EMIT(RBrace) } "." { EMIT(Dot) } "&" { EMIT(And) } "*" { EMIT(Star) } "+" { EMIT(Plus) }
"-" { EMIT(Minus) } "~" { EMIT(Tilde) } "!" { EMIT(Not) } "/" { EMIT(Slash) } "%" { EMIT(Percent) } "<" { EMIT(Lt) }
">" { EMIT(Gt) } "^" { EMIT(Caret) } "|" { EMIT(Or) } "?" { EMIT(Question) } ":" { EMIT(Colon) } ";" { EMIT(Semi) }
"=" { EMIT(Eq) } "," { EMIT(Comma) } "#" { EMIT(Hash) }

exponent = [eE] [+-]? [0-9]+;
[a-zA-Z_] [a-zA-Z0-9_]* { EMIT(Ident) }
("0" [xX] [0-9a-fA-F]+ | [0-9]+) [uUlL]* { EMIT(IntLit) }
(([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]? { EMIT(FloatLit) }
['] ([^'\\\n\x00] | [\\] [^\x00])+ ['] { EMIT(CharLit) }
["] ([^"\\\n\x00] | [\\] [^\x00])* ["] { EMIT(StrLit) }
