//! Errors that only builtins and the standard modules raise.

codes! {
    ARGUMENT_TYPE argument_type Type Catchable
        "'{0}': qiimaha {1}aad waa inuu noqdaa {2}, laakiin waa {3}"
        "'{0}': argument {1} must be {2}, but it is {3}";
    ARGUMENT_VALUE argument_value Runtime Catchable
        "'{0}': qiimaha {1}aad ma noqon karo {2}; waxaa loo baahan yahay {3}"
        "'{0}': argument {1} cannot be {2}; it needs {3}";
    INVALID_CONVERSION invalid_conversion Type Catchable
        "{0} looma beddeli karo {1}"
        "{0} cannot be turned into {1}";
    EMPTY_LIST empty_list Runtime Catchable
        "'{0}': teedku waa madhan yahay"
        "'{0}': the list is empty";
    END_OF_INPUT end_of_input Runtime Catchable
        "Wax la akhriyo ma harin"
        "There is no more input to read";
    ASSERTION_FAILED assertion_failed Runtime Catchable
        "Hubintu way fashilantay: {0}"
        "The check failed: {0}";
    INVALID_FORMAT invalid_format Runtime Catchable
        "Qaabka '{0}' lama yaqaan; tusaale: '.2f', '>8', '05d'"
        "The format '{0}' is not known; examples: '.2f', '>8', '05d'";
    FORMAT_TYPE format_type Type Catchable
        "Qaabka '{0}' laguma isticmaali karo {1}"
        "The format '{0}' cannot be used on {1}";
    FILE_NOT_FOUND file_not_found Runtime Catchable
        "Faylka lama helin: '{0}'"
        "File not found: '{0}'";
    FILE_UNREADABLE file_unreadable Runtime Catchable
        "Faylka lama akhrin karo: '{0}'"
        "The file cannot be read: '{0}'";
    FILE_NOT_TEXT file_not_text Runtime Catchable
        "Faylku ma aha qoraal: '{0}'"
        "The file is not text: '{0}'";
    FILE_UNWRITABLE file_unwritable Runtime Catchable
        "Faylka waxba laguma qori karo: '{0}'"
        "The file cannot be written: '{0}'";
    JSON_INVALID json_invalid Runtime Catchable
        "JSON khaldan (safka {0}, tiirka {1}): waxaa la filayay {2}"
        "Invalid JSON (line {0}, column {1}): expected {2}";
    JSON_UNSUPPORTED json_unsupported Type Catchable
        "{0} looma qori karo JSON"
        "{0} cannot be written as JSON";
    JSON_CYCLE json_cycle Runtime Catchable
        "Xog iyadu isku jirta looma qori karo JSON"
        "Data that holds itself cannot be written as JSON";
    MATRIX_RAGGED matrix_ragged Runtime Catchable
        "'{0}': safka {1}aad wuxuu leeyahay {2} tiro, safka 1aad-na {3}"
        "'{0}': row {1} has {2} number(s), but row 1 has {3}";
    MATRIX_MISMATCH matrix_mismatch Runtime Catchable
        "'{0}': cabbirrada {1} iyo {2} isma qaataan"
        "'{0}': the sizes {1} and {2} do not fit together";
    MATRIX_NOT_SQUARE matrix_not_square Runtime Catchable
        "'{0}': safafka iyo tiirarku waa inay isle'ekaadaan, laakiin cabbirku waa {1}"
        "'{0}': the matrix must be square, but its size is {1}";
    MATRIX_SINGULAR matrix_singular Runtime Catchable
        "Taxanuhu rogaal ma laha, waayo go'aamiyihiisu waa 0"
        "The matrix has no inverse, because its determinant is 0";
}
