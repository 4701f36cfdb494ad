//! Errors in loading modules and binding their names.

codes! {
    MODULE_NOT_FOUND module_not_found Import Catchable
        "Faylka lama helin: '{0}'"
        "Module not found: '{0}'";
    MODULE_UNREADABLE module_unreadable Import Catchable
        "Faylka lama akhrin karo: '{0}'"
        "The module cannot be read: '{0}'";
    UNKNOWN_SCHEME unknown_scheme Import Catchable
        "Lama yaqaan meesha '{0}:' laga keeno"
        "No loader knows the scheme '{0}:'";
    IMPORT_LOOP import_loop Import Catchable
        "Faylashu wareeg ayay isu keenayaan: {0}"
        "The files import each other in a loop: {0}";
    IMPORT_CLASH import_clash Import Catchable
        "Magaca '{0}' ee '{1}' halkan hore ayuu uga jiraa"
        "The name '{0}' from '{1}' is already in use here";
    NAME_NOT_PUBLIC name_not_public Import Catchable
        "'{1}' ma soo saaro magaca '{0}'"
        "'{1}' has no public name '{0}'";
    EXPORT_UNDEFINED export_undefined Import Catchable
        "soosaar wuxuu magacaabay '{0}', laakiin lama qeexin"
        "soosaar lists '{0}', which is not defined";
}
