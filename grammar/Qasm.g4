// OpenQASM 2 and 3 in one grammar.
//
// The parser package feeds this grammar one top-level statement at a time, so
// the start rule is 'item' and no rule stands for a whole file. It adjusts the
// tokens on their way (parser/tokens.go):
//
//   - In version 2 the keywords of version 3 are names, and '^' is the power
//     operator. In version 3 'opaque' is a name.
//   - An '@' after a modifier is never the start of an annotation.
//   - In version 2 the targets of 'a, b = f(c);', a WASM call of pytket's, are one name.
//   - It makes the two tokens below, which have no lexer rule.
//
// The grammar accepts more than either version does. What a version lacks, and
// what may not stand in a gate body, is refused later, with a better message.
//
// One parse tree serves all statements with the same types of token, so no rule
// may depend on the text of a token, and there must be fewer than 256 types.
// After a change to anything but a comment, run generate.sh. A new token that
// starts like a shorter one also needs a case in parser/scan.go.
grammar Qasm;

tokens {
    // The balanced braces after 'cal' or 'defcal', which hold another language.
    Calibration,
    // Consecutive statements whose token sequences this grammar has already accepted.
    Run
}

// Statements

item       : statement | ';' | Run ;
statement  : Pragma | Annotation* (declaration | quantum | control | classical) ;
block      : '{' item* '}' ;

declaration
    : version | include | register | qubits | variable | port | alias
    | gateDefinition | opaqueGate | subroutine | external | calibration
    ;
quantum    : gateCall | measurement | reset | barrier | delay | nop ;
control    : block | branch | forLoop | whileLoop | switchOn | box | jump ;
classical  : assignment | evaluation ;

version    : OPENQASM (Integer | Real) ';' ;
include    : INCLUDE String ';' ;
register   : (QREG | CREG) Name size? ';' ;
qubits     : QUBIT size? Name ';' ;
variable   : CONST scalarType Name '=' initialiser ';'
           | (scalarType | arrayType) Name ('=' initialiser)? ';'
           ;
// An input or an output of the program.
port       : (INPUT | OUTPUT) (scalarType | arrayType) Name ';' ;
alias      : LET Name '=' expression ('++' expression)* ';' ;

gateDefinition : GATE Name parameters? names block ;
opaqueGate     : OPAQUE Name parameters? names ';' ;
parameters     : '(' names? ')' ;
names          : Name (',' Name)* ','? ;

subroutine : DEF Name '(' (argument (',' argument)* ','?)? ')' result? block ;
argument   : (scalarType | arrayReference | QUBIT size?) Name | (QREG | CREG) Name size? ;
external   : EXTERN Name '(' (externalType (',' externalType)* ','?)? ')' result? ';' ;
externalType : scalarType | arrayReference | CREG size? ;
result     : '->' scalarType ;

calibration
    : DEFCALGRAMMAR String ';'
    | CAL Calibration
    | DEFCAL (Name | MEASURE | RESET | DELAY)
      ('(' (pulseArgument (',' pulseArgument)* ','?)? ')')? operands? result? Calibration
    ;
pulseArgument : expression | argument ;

// The size after the arguments is a duration, as in 'x[20ns] q;'.
gateCall   : modifier* Name arguments? size? operands ';'
           | modifier* GPHASE arguments? size? operands? ';'
           ;
modifier   : (INV | POW '(' expression ')' | (CTRL | NEGCTRL) ('(' expression ')')?) '@' ;
arguments  : '(' expressions? ')' ;
operands   : operand (',' operand)* ','? ;
operand    : Name index* | Physical ;

measurement : measure ('->' operand)? ';' ;
measure    : MEASURE operand ;
reset      : RESET operand ';' ;
barrier    : BARRIER operands? ';' ;
delay      : DELAY size operands? ';' ;
nop        : NOP operands? ';' ;

branch     : IF '(' expression ')' statement (ELSE statement)? ;
// The type of the loop variable is optional because Qiskit used to omit it.
forLoop    : FOR scalarType? Name IN (set | '[' span ']' | expression) statement ;
whileLoop  : WHILE '(' expression ')' statement ;
switchOn   : SWITCH '(' expression ')' '{' switchCase* '}' ;
switchCase : (CASE expressions | DEFAULT) block ;
box        : BOX size? block ;
jump       : (BREAK | CONTINUE | END | RETURN (expression | measure)?) ';' ;

assignment : Name index* ('=' | CompoundAssign) (expression | measure) ';' ;
evaluation : expression ';' ;

// Types

scalarType
    : (BIT | INT | UINT | FLOAT | ANGLE) size?
    | BOOL | DURATION | STRETCH
    | COMPLEX ('[' scalarType ']')?
    ;
arrayType      : ARRAY '[' scalarType ',' expressions ']' ;
arrayReference : (READONLY | MUTABLE) ARRAY '[' scalarType ',' (expressions | DIM '=' expression) ']' ;
size           : '[' expression ']' ;

// Expressions, tightest binding first

expression
    : expression index
    | <assoc=right> expression '**' expression
    | ('-' | '+' | '!' | '~') expression
    | expression ('*' | '/' | '%') expression
    | expression ('+' | '-') expression
    | expression ('<<' | '>>') expression
    | expression ('<' | '<=' | '>' | '>=') expression
    | expression ('==' | '!=') expression
    | expression '&' expression
    | expression '^' expression
    | expression '|' expression
    | expression '&&' expression
    | expression '||' expression
    | '(' expression ')'
    | (scalarType | arrayType) '(' expression ')'
    | DURATIONOF '(' block ')'
    | (Name | POW) arguments
    | (Name | Physical | Integer | Real | Imaginary | Time | String | TRUE | FALSE)
    ;
expressions : expression (',' expression)* ','? ;
index       : '[' (set | (span | expression) (',' (span | expression))* ','?) ']' ;
// A range, start:end or start:step:end.
span        : expression? ':' expression? (':' expression)? ;
set         : '{' expressions '}' ;
initialiser : list | expression | measure ;
list        : '{' ((list | expression) (',' (list | expression))* ','?)? '}' ;

// Keywords of both versions. parser/lexicon.go relies on these three groups
// staying in this order, with OPENQASM first and WHILE last.

OPENQASM : 'OPENQASM' ;
INCLUDE  : 'include' ;
QREG     : 'qreg' ;
CREG     : 'creg' ;
GATE     : 'gate' ;
MEASURE  : 'measure' ;
RESET    : 'reset' ;
BARRIER  : 'barrier' ;
IF       : 'if' ;

// Keyword of version 2

OPAQUE : 'opaque' ;

// Keywords of version 3

ANGLE : 'angle' ;   ARRAY : 'array' ;   BIT : 'bit' ;   BOOL : 'bool' ;   BOX : 'box' ;
BREAK : 'break' ;   CAL : 'cal' ;   CASE : 'case' ;   COMPLEX : 'complex' ;   CONST : 'const' ;
CONTINUE : 'continue' ;   CTRL : 'ctrl' ;   DEF : 'def' ;   DEFAULT : 'default' ;
DEFCAL : 'defcal' ;   DEFCALGRAMMAR : 'defcalgrammar' ;   DELAY : 'delay' ;
DURATION : 'duration' ;   DURATIONOF : 'durationof' ;   ELSE : 'else' ;   END : 'end' ;
EXTERN : 'extern' ;   FALSE : 'false' ;   FLOAT : 'float' ;   FOR : 'for' ;   GPHASE : 'gphase' ;
IN : 'in' ;   INPUT : 'input' ;   INT : 'int' ;   INV : 'inv' ;   LET : 'let' ;
MUTABLE : 'mutable' ;   NEGCTRL : 'negctrl' ;   NOP : 'nop' ;   OUTPUT : 'output' ;   POW : 'pow' ;
QUBIT : 'qubit' ;   READONLY : 'readonly' ;   RETURN : 'return' ;   STRETCH : 'stretch' ;
SWITCH : 'switch' ;   TRUE : 'true' ;   UINT : 'uint' ;   WHILE : 'while' ;

// Punctuation

DIM : '#dim' ;
LPAREN : '(' ;   RPAREN : ')' ;   LBRACKET : '[' ;   RBRACKET : ']' ;   LBRACE : '{' ;   RBRACE : '}' ;
SEMICOLON : ';' ;   COMMA : ',' ;   COLON : ':' ;   AT : '@' ;   ARROW : '->' ;   ASSIGN : '=' ;
PLUS : '+' ;   MINUS : '-' ;   STAR : '*' ;   SLASH : '/' ;   PERCENT : '%' ;   POWER : '**' ;
CARET : '^' ;   EQUAL : '==' ;   CONCAT : '++' ;
CompoundAssign : ([-+*/%&|^~] | '**' | '<<' | '>>') '=' ;

// Words and numbers

// A pragma or an annotation runs to the end of its line.
Pragma     : '#'? 'pragma' ([ \t] ~[\r\n]*)? ;
Annotation : '@' Letter ~[\r\n]* ;
Name       : Letter (Letter | [0-9])* ;
Physical   : '$' [0-9]+ ;
Integer    : Digits
           | '0' [bB] [01] ('_'? [01])*
           | '0o' [0-7] ('_'? [0-7])*
           | '0' [xX] [0-9a-fA-F] ('_'? [0-9a-fA-F])*
           ;
Real       : (Digits '.' Digits? | '.' Digits) Exponent? | Digits Exponent ;
Imaginary  : (Digits | Real) [ \t]* 'im' ;
Time       : (Digits | Real) [ \t]* ('dt' | 'ns' | 'us' | '\u00B5s' | '\u03BCs' | 'ms' | 's') ;
String     : '"' ~["\r\n]* '"' | '\'' ~['\r\n]* '\'' ;

fragment Letter   : [_\p{L}\p{Nl}] ;
fragment Digits   : [0-9] ('_'? [0-9])* ;
fragment Exponent : [eE] [-+]? Digits ;

Space       : [ \t\r\n\f]+ -> skip ;
Comment     : ('//' ~[\r\n]* | '/*' .*? '*/') -> skip ;
// Matches only where Comment does not: at a comment that is never closed.
OpenComment : '/*' ;
// Any other character, so that the lexer never fails and the parser can say where.
Stray       : . ;
