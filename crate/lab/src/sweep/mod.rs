//! Many runs from lists of values and seeds.
