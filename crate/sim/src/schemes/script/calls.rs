//! The calls that are written in a script, as its parser meets them.

use std::sync::{Arc, Mutex, PoisonError};

use rhai::{Engine, Position, Token};

/// A script's tokens.
pub(super) struct Calls(Vec<(Token, Position)>);

impl Calls {
    /// Reads `text`, as far as it can be read.
    pub fn of(mut engine: Engine, text: &str) -> Self {
        let all = Arc::new(Mutex::new(Vec::new()));
        let tokens = all.clone();
        #[allow(deprecated, reason = "it is only marked as volatile, and the version is pinned")]
        engine.on_parse_token(move |token, position, _| {
            tokens.lock().unwrap_or_else(PoisonError::into_inner).push((token.clone(), position));
            token
        });
        _ = engine.compile(text);
        Self(std::mem::take(&mut all.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    /// The names that are written out in calls of `count`, in order.
    pub fn counted(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.each("count", |_, after| {
            if let [(Token::StringConstant(name), _), (Token::Comma, _), ..] = after {
                names.push(name.to_string());
            }
        });
        names.sort_unstable();
        names.dedup();
        names
    }

    /// `text` with each `offer(…)` made `this.offer(…)`. Only so can that function pass the node's
    /// state on to the policy, since Rhai holds it meanwhile.
    pub fn offering_through_this(&self, text: &str) -> String {
        let mut places = Vec::new();
        self.each("offer", |at, _| places.push((at.line(), at.position())));
        let mut changed = String::new();
        for (line, words) in (1..).zip(text.split_inclusive('\n')) {
            for (column, letter) in (1..).zip(words.chars()) {
                if letter == 'o' && places.contains(&(Some(line), Some(column))) {
                    changed += "this.";
                }
                changed.push(letter);
            }
        }
        changed
    }

    /// Shows `visit` each plain call of the function, and the tokens after its bracket.
    fn each(&self, function: &str, mut visit: impl FnMut(Position, &[(Token, Position)])) {
        for place in 0..self.0.len() {
            if let [(before, _), (Token::Identifier(name), at), (Token::LeftParen, _), after @ ..] =
                &self.0[place..]
                && name.as_str() == function
                && !matches!(before, Token::Period | Token::Elvis | Token::Fn)
            {
                visit(*at, after);
            }
        }
    }
}
