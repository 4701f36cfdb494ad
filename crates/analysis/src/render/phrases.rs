//! The fixed words of a report.

phrases! {
    HINT "Talo:" "Hint:";
    TRACE "Sida halkan lagu yimid:" "How the program got here:";
    CALL "'{0}' waxaa laga wacay {1}" "'{0}' was called at {1}";
    CALL_BY_HOST "'{0}' waxaa wacay barnaamijka martida loo yahay" "'{0}' was called by the host program";
    IMPORT "'{0}' waxaa laga keenay {1}" "'{0}' was imported at {1}";
    TIMES "({0} jeer)" "({0} times)";
    CYCLE "… {0}-da kore waxay soo noqdaan {1} jeer oo kale" "… the {0} above repeat {1} more times";
    OMITTED "… {0} kale" "… {0} more";
    MORE "Faahfaahin: soplang explain {0}" "More: soplang explain {0}";
}
