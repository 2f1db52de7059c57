//! Arithmetic that users type, as a tree that gives the same bits on every platform.

use super::variables::Variable;

pub(super) enum Formula {
    Number(f64),
    Variable(&'static Variable),
    Unary(fn(f64) -> f64, Box<Self>),
    Binary(fn(f64, f64) -> f64, Box<[Self; 2]>),
    If(Box<[Self; 3]>),
}

impl Formula {
    pub fn binary(operation: fn(f64, f64) -> f64, left: Self, right: Self) -> Self {
        Self::Binary(operation, Box::new([left, right]))
    }

    pub fn evaluate(&self, value: &dyn Fn(&Variable) -> f64) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(variable) => value(variable),
            Self::Unary(operation, operand) => operation(operand.evaluate(value)),
            Self::Binary(operation, both) => {
                operation(both[0].evaluate(value), both[1].evaluate(value))
            }
            Self::If(parts) => {
                parts[if is_true(parts[0].evaluate(value)) { 1 } else { 2 }].evaluate(value)
            }
        }
    }
}

/// Neither 0 nor a number without a value.
pub(super) fn is_true(number: f64) -> bool {
    number.abs() > 0.0
}
