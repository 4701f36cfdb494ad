//! What the backends share cannot be checked by comparing them, so it is checked against models.

mod support;

mod any_arguments;
mod heap;
mod json;
mod limits;
mod matrix;
mod numbers;
mod sequences;
mod table;
