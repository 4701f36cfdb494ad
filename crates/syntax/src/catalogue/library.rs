//! Errors that only builtins and the standard modules raise.

codes! {
    ARGUMENT_TYPE argument_type Type Catchable
        "'{0}': qiimaha {1}aad waa inuu noqdaa {2}, laakiin waa {3}"
        "'{0}': argument {1} must be {2}, but it is {3}";
}
