mod check;
mod explain;
mod learners;
mod render;
mod slips;
mod soundness;
mod support;
