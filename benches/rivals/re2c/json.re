// The rules of json.dfa.
[ \t\r\n]+ { SKIP }

"{" { EMIT(LBrace) } "}" { EMIT(RBrace) } "[" { EMIT(LBracket) } "]" { EMIT(RBracket) } ":" { EMIT(Colon) }
"," { EMIT(Comma) } "true" { EMIT(True) } "false" { EMIT(False) } "null" { EMIT(Null) }

"-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { EMIT(Number) }
["] ([^"\\\x00-\x1f] | [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4}))* ["] { EMIT(String) }
