//! Definitions by recursive descent, and expressions by Pratt's method.
//!
//! ```text
//! definition = "let" Name "=" expression ";"
//! expression = operand (("+" | "-" | "*" | "/" | "^") operand)*
//! operand    = Number | Name | Name "(" arguments ")" | "(" expression ")" | "-" operand
//! ```
//!
//! No error ends the parse. What is missing is reported and left out, and what is left over in a
//! definition is skipped.

use crate::SyntaxKind;
use crate::lexer::Kind;
use crate::parser::Parser;

/// The most operators, groups and calls in one definition. Both this parser and rowan recurse
/// once for each level of the tree, and even a flat `1 + 1 + …` makes a level for each operator.
const MAX_OPERATIONS: usize = 500;

/// The tokens at which the parser finds its way again.
const DEFINITION_BOUNDARY: &[Kind] = &[Kind::Semicolon, Kind::Let];

/// How tightly an operator holds its operands, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Lowest,
    Sum,
    Product,
    Negation,
    Power,
}

/// The precedence of an infix operator, and the one that operators in its right operand must beat.
fn infix_precedence(kind: Kind) -> Option<(Precedence, Precedence)> {
    match kind {
        Kind::Plus | Kind::Minus => Some((Precedence::Sum, Precedence::Sum)),
        Kind::Star | Kind::Slash => Some((Precedence::Product, Precedence::Product)),
        // The right operand may hold another `^`, so `a ^ b ^ c` is `a ^ (b ^ c)`.
        Kind::Caret => Some((Precedence::Power, Precedence::Negation)),
        _ => None,
    }
}

pub fn file(parser: &mut Parser) {
    while let Some(kind) = parser.peek() {
        if kind == Kind::Let {
            definition(parser);
        } else {
            parser.expected("`let`");
            parser.skip_until(&[Kind::Let]);
        }
    }
}

fn definition(parser: &mut Parser) {
    let start = parser.start();
    parser.eat(Kind::Let);
    parser.expect(Kind::Name, "a name");
    parser.expect(Kind::Equals, "`=`");
    let mut expressions = Expressions {
        parser,
        operations: 0,
    };
    expressions.expression(Precedence::Lowest);
    if !parser.eat(Kind::Semicolon) {
        parser.expected("an operator or `;`");
        parser.skip_until(DEFINITION_BOUNDARY);
        parser.eat(Kind::Semicolon);
    }
    parser.wrap(start, SyntaxKind::Definition);
}

/// Parses the expressions of one definition.
struct Expressions<'p, 's> {
    parser: &'p mut Parser<'s>,
    operations: usize,
}

impl Expressions<'_, '_> {
    /// Parses an operand, and then each operator that holds tighter than `floor`.
    fn expression(&mut self, floor: Precedence) {
        let start = self.parser.start();
        if let Some(kind) = self.operand() {
            self.parser.wrap(start, kind);
        }
        while let Some(operator) = self.parser.peek()
            && let Some((precedence, right_floor)) = infix_precedence(operator)
            && precedence > floor
            && self.count_operation()
        {
            self.parser.eat(operator);
            self.expression(right_floor);
            // All since `start` is the left operand, the operator and the right operand.
            self.parser.wrap(start, SyntaxKind::Binary);
        }
    }

    /// Parses an operand if there is one, and tells what kind of node it is.
    fn operand(&mut self) -> Option<SyntaxKind> {
        match self.parser.peek() {
            // A call has no space before its parenthesis.
            Some(Kind::Name) if self.parser.next_touches(Kind::OpenParen) => {
                self.count_operation().then(|| self.call())
            }
            Some(Kind::OpenParen) => self.count_operation().then(|| self.group()),
            Some(Kind::Minus) => self.count_operation().then(|| self.negation()),
            Some(kind @ (Kind::Name | Kind::Number)) => {
                self.parser.eat(kind);
                Some(SyntaxKind::Atom)
            }
            _ => {
                self.parser.expected("an expression");
                None
            }
        }
    }

    fn call(&mut self) -> SyntaxKind {
        self.parser.eat(Kind::Name);
        self.parser.eat(Kind::OpenParen);
        if !self.parser.eat(Kind::CloseParen) {
            self.expression(Precedence::Lowest);
            while self.parser.eat(Kind::Comma) {
                self.expression(Precedence::Lowest);
            }
            self.parser.expect(Kind::CloseParen, "`,` or `)`");
        }
        SyntaxKind::Call
    }

    fn group(&mut self) -> SyntaxKind {
        self.parser.eat(Kind::OpenParen);
        self.expression(Precedence::Lowest);
        self.parser.expect(Kind::CloseParen, "`)`");
        SyntaxKind::Group
    }

    fn negation(&mut self) -> SyntaxKind {
        self.parser.eat(Kind::Minus);
        self.expression(Precedence::Negation);
        SyntaxKind::Negation
    }

    /// Tells whether there is room for another operation. If not, skips the rest of the definition.
    fn count_operation(&mut self) -> bool {
        if self.operations == MAX_OPERATIONS {
            let message = format!("a definition may have at most {MAX_OPERATIONS} operations");
            self.parser.error(message);
            self.parser.skip_until(DEFINITION_BOUNDARY);
            return false;
        }
        self.operations += 1;
        true
    }
}
