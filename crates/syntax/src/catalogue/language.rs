//! Errors that the language's own constructs and limits raise while a program runs.

codes! {
    UNDEFINED_VARIABLE undefined_variable Runtime Catchable
        "Doorsame aan la qeexin: '{0}'"
        "Undefined variable: '{0}'";
    CONSTANT_WRITE constant_write Runtime Catchable
        "'{0}' waa madoor, lama beddeli karo"
        "'{0}' is a constant and cannot be changed";
    TYPE_MISMATCH type_mismatch Type Catchable
        "'{0}' waa {1}, laakiin qiimuhu waa {2}"
        "'{0}' is declared {1}, but the value is {2}";
    RESULT_MISMATCH result_mismatch Type Catchable
        "Hawsha '{0}' waa inay celisaa {1}, laakiin waxay celisay {2}"
        "The function '{0}' must return {1}, but it returned {2}";
    UNKNOWN_TYPE unknown_type Type Catchable
        "'{0}' ma aha nooc ama fasalka"
        "'{0}' is not a type or a class";
    INVALID_OPERANDS invalid_operands Type Catchable
        "'{0}' laguma isticmaali karo {1} iyo {2}"
        "'{0}' cannot be used on {1} and {2}";
    INVALID_OPERAND invalid_operand Type Catchable
        "'{0}' laguma isticmaali karo {1}"
        "'{0}' cannot be used on {1}";
    NOT_COMPARABLE not_comparable Type Catchable
        "Lama kala horreysiin karo {0} iyo {1}"
        "{0} and {1} cannot be put in order";
    DIVISION_BY_ZERO division_by_zero Runtime Catchable
        "Eber wax looma qeybin karo"
        "Division by zero";
    FLOAT_OVERFLOW float_overflow Runtime Catchable
        "Tiradu way ka weyn tahay inay noqoto jajab"
        "The number is too large to become a jajab";
    MATH_DOMAIN math_domain Runtime Catchable
        "'{0}' jawaab uma laha {1}"
        "'{0}' has no answer for {1}";
    NOT_INDEXABLE not_indexable Type Catchable
        "[ ] laguma isticmaali karo {0}"
        "[ ] cannot be used on {0}";
    INDEX_TYPE index_type Type Catchable
        "Boosku waa inuu noqdaa abn, laakiin waa {0}"
        "An index must be an abn, but this one is {0}";
    FRACTIONAL_INDEX fractional_index Type Catchable
        "Booska {0} ma aha abn; isticmaal qeybi(a, b)"
        "The index {0} is not whole; use qeybi(a, b)";
    INDEX_OUT_OF_RANGE index_out_of_range Runtime Catchable
        "Booska {0} wuu ka baxsan yahay xadka: dhererku waa {1}"
        "The index {0} is out of range: the length is {1}";
    STRING_IMMUTABLE string_immutable Type Catchable
        "Xarfaha qoraal lama beddeli karo"
        "The characters of a qoraal cannot be changed";
    KEY_TYPE key_type Type Catchable
        "Furuhu waa inuu noqdaa qoraal, laakiin waa {0}; isticmaal qoraal(x)"
        "A key must be text, but this one is {0}; use qoraal(x)";
    MISSING_KEY missing_key Runtime Catchable
        "Walaxdu ma laha furaha '{0}'"
        "The object has no key '{0}'";
    NOT_AN_OBJECT not_an_object Type Catchable
        "{1} ma laha furaha '{0}', waayo ma aha walax"
        "{1} has no key '{0}', because it is not a walax";
    UNKNOWN_METHOD unknown_method Runtime Catchable
        "{1} ma laha hawsha '{0}'"
        "{1} has no method '{0}'";
    NOT_CALLABLE not_callable Type Catchable
        "{0} ma aha hawl, lama wici karo"
        "{0} is not a function and cannot be called";
    ARGUMENT_COUNT argument_count Runtime Catchable
        "'{0}' waxay qaadataa {1} qiime, laakiin waxaa la siiyay {2}"
        "'{0}' takes {1} argument(s), but got {2}";
    NOT_A_CLASS not_a_class Type Catchable
        "Halkan waxaa loo baahan yahay fasalka, laakiin qiimuhu waa {0}"
        "A class is needed here, but the value is {0}";
    FIELD_REMOVAL field_removal Runtime Catchable
        "'{0}' fasalka ayaa qeexay, lama saari karo"
        "'{0}' is declared by the class and cannot be removed";
    READ_ONLY_NAMESPACE read_only_namespace Runtime Catchable
        "Magacyada '{0}' halkan lagama beddeli karo"
        "The names of '{0}' cannot be changed through its namespace";
    SELF_OUTSIDE_CLASS self_outside_class Runtime Catchable
        "nafta waxaa la isticmaalaa fasalka dhexdiisa oo keliya"
        "nafta can only be used inside a class";
    JUMP_OUTSIDE_LOOP jump_outside_loop Runtime Catchable
        "'{0}' wuxuu u baahan yahay {1} wareeg oo ku xeeran"
        "'{0}' needs {1} loop(s) around it";
    RETURN_OUTSIDE_FUNCTION return_outside_function Runtime Catchable
        "celi waxaa la isticmaalaa hawl dhexdeeda oo keliya"
        "celi can only be used inside a function";
    LOOP_BOUND_TYPE loop_bound_type Type Catchable
        "kuceli wuxuu ku tiriyaa abn ama jajab, laakiin qiimuhu waa {0}"
        "kuceli counts with abn or jajab, but the value is {0}";
    ZERO_STEP zero_step Runtime Catchable
        "Tallaabadu ma noqon karto 0"
        "The step cannot be 0";
    NOT_ITERABLE not_iterable Type Catchable
        "kuceli wuxuu dhex maraa teed, qoraal ama walax, laakiin qiimuhu waa {0}"
        "kuceli walks a teed, qoraal or walax, but the value is {0}";
    UNPACK_MISMATCH unpack_mismatch Runtime Catchable
        "Waxaa loo baahan yahay teed {0} qiime leh, laakiin qiimuhu waa {1}"
        "A list of {0} items is needed, but the value is {1}";
    THROWN thrown Runtime Catchable
        "{0}"
        "{0}";
    DEPTH_LIMIT depth_limit Runtime Catchable
        "Hawlaha isku dhex jira way ka bateen {0}"
        "Calls are nested more than {0} deep";
    CALLBACK_LIMIT callback_limit Runtime Catchable
        "Hawlaha luuqaddu wacday ee isku dhex jira way ka bateen {0}"
        "Builtins call back more than {0} deep";
    TAIL_CALL_LIMIT tail_call_limit Runtime Catchable
        "Hawlaha celi isku xigxiga u wacay way ka bateen {0}"
        "More than {0} tail calls in a row";
    DATA_TOO_DEEP data_too_deep Runtime Catchable
        "Xogtu waxay isku dhex jirtaa wax ka badan {0} heer"
        "The data is nested more than {0} levels deep";
    INTEGER_TOO_LARGE integer_too_large Runtime Catchable
        "Abn-ku wuu ka weyn yahay {0} bit"
        "The integer needs more than {0} bits";
    MEMORY_LIMIT memory_limit Runtime Fatal
        "Barnaamijku wuxuu u baahan yahay xusuus ka badan {0} MiB"
        "The program needs more than {0} MiB of memory";
    STEP_LIMIT step_limit Runtime Fatal
        "Barnaamijku wuxuu qaaday wax ka badan {0} tallaabo"
        "The program took more than {0} steps";
    INTERRUPTED interrupted Runtime Fatal
        "Barnaamijka waa la joojiyay"
        "The program was interrupted";
    OUTPUT_CLOSED output_closed Runtime Fatal
        "Meeshii wax lagu qorayay way xirantay"
        "The output was closed";
    OUTPUT_FAILED output_failed Runtime Fatal
        "Natiijada lama qori karo"
        "The output cannot be written";
    HOST_ERROR host_error Runtime Catchable
        "{0}"
        "{0}";
}
