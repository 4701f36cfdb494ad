//! Errors in reading, lexing and parsing source text.

codes! {
    FILE_IS_FOLDER file_is_folder Import Catchable
        "'{0}' waa gal, ma aha fayl"
        "'{0}' is a folder, not a file";
    BINARY_FILE binary_file Lexer Catchable
        "'{0}' waa fayl binary ah, ma aha qoraal"
        "'{0}' is a binary file, not text";
    WORD_DOCUMENT word_document Lexer Catchable
        "'{0}' waa dukumenti (sida Word), ma aha qoraal caadi ah"
        "'{0}' is a word-processor document, not plain text";
    SOURCE_TOO_LARGE source_too_large Lexer Catchable
        "'{0}' wuu ka weyn yahay 256 MiB"
        "'{0}' is larger than 256 MiB";
    INVALID_ENCODING invalid_encoding Lexer Catchable
        "'{0}' waxaa ku jira bytes aan qoraal ahayn"
        "'{0}' holds bytes that are not text";
    UNEXPECTED_CHARACTER unexpected_character Lexer Catchable
        "Xaraf aan la filayn: '{0}'"
        "Unexpected character: '{0}'";
    UNCLOSED_STRING unclosed_string Lexer Catchable
        "Qoraalkan lama xirin"
        "This string is never closed";
    UNCLOSED_COMMENT unclosed_comment Lexer Catchable
        "Faalladan lama xirin"
        "This comment is never closed";
    INVALID_ESCAPE invalid_escape Lexer Catchable
        "'{0}' ma aha xaraf Unicode ah"
        "'{0}' is not a Unicode character";
    LONE_BRACE lone_brace Lexer Catchable
        "'}' keligiis ah kuma jiri karo f\"…\"; qor '}}'"
        "A single '}' cannot stand in f\"…\"; write '}}'";
    EXPECTED_TOKEN expected_token Parser Catchable
        "Waxaa la filayay '{1}', laakiin waxaa la helay '{0}'"
        "Expected '{1}', but found '{0}'";
    EXPECTED_EXPRESSION expected_expression Parser Catchable
        "Waxaa la filayay qiime, laakiin waxaa la helay '{0}'"
        "Expected a value, but found '{0}'";
    EXPECTED_NAME expected_name Parser Catchable
        "Waxaa la filayay magac, laakiin waxaa la helay '{0}'"
        "Expected a name, but found '{0}'";
    EXPECTED_PATH expected_path Parser Catchable
        "Waxaa la filayay magaca faylka oo qoraal ah, laakiin waxaa la helay '{0}'"
        "Expected a file's path in quotes, but found '{0}'";
    EXPECTED_MEMBER expected_member Parser Catchable
        "Fasalka waxaa gala hawlo iyo doorsameyaal oo keliya, laakiin waxaa la helay '{0}'"
        "A class holds only methods and fields, but found '{0}'";
    EXPECTED_END expected_end Parser Catchable
        "Qiimuhu wuu dhammaaday, laakiin waxaa ku xiga '{0}'"
        "The expression has ended, but '{0}' follows";
    UNEXPECTED_END unexpected_end Parser Catchable
        "Koodhku wuu dhammaaday isagoo aan dhammaystirnayn"
        "The code ends before it is complete";
    RESERVED_WORD reserved_word Parser Catchable
        "'{0}' waa erey luuqaddu leedahay, magac ma noqon karo"
        "'{0}' is a reserved word and cannot be a name";
    UNCLOSED_BRACKET unclosed_bracket Parser Catchable
        "'{0}' halkan ayaa laga furay, laakiin lama xirin"
        "The '{0}' opened here is never closed";
    UNMATCHED_BRACKET unmatched_bracket Parser Catchable
        "'{0}' ma jiro wax uu xirayo"
        "This '{0}' closes nothing";
    STRAY_EXPRESSION stray_expression Parser Catchable
        "'{0}' kuma xirna waxa ag yaal"
        "'{0}' is not joined to what stands beside it";
    INVALID_TARGET invalid_target Parser Catchable
        "Bidixda '{0}' waa inay ahaataa doorsame, fure ama boos"
        "The left side of '{0}' must be a variable, a key or an index";
    ASSIGNMENT_IN_CONDITION assignment_in_condition Parser Catchable
        "'{0}' shuruud ma noqon karo; isbarbardhigga u isticmaal '=='"
        "'{0}' cannot be a condition; use '==' to compare";
    MISPLACED_INCREMENT misplaced_increment Parser Catchable
        "'{0}' wuxuu raacaa doorsame, waana amar gooni ah: x{0}"
        "'{0}' follows a variable, as a statement of its own: x{0}";
    MISPLACED_KEYWORD misplaced_keyword Parser Catchable
        "'{0}' wuxuu u baahan yahay '{1}' oo ka horreeya"
        "'{0}' needs its '{1}' before it";
    MISSING_HANDLER missing_handler Parser Catchable
        "'{0}' wuxuu u baahan yahay 'qabo' ama 'dhammee'"
        "'{0}' needs a 'qabo' or a 'dhammee'";
    DUPLICATE_DEFAULT duplicate_default Parser Catchable
        "'dooro' wuxuu yeelan karaa hal 'ugudambeyn' oo keliya"
        "A 'dooro' can have only one 'ugudambeyn'";
    DUPLICATE_PARAMETER duplicate_parameter Parser Catchable
        "Hawshu laba jeer ayay qaadataa '{0}'"
        "The function has two parameters called '{0}'";
    REQUIRED_AFTER_DEFAULT required_after_default Parser Catchable
        "'{0}' wuxuu u baahan yahay qiime, waayo kan ka horreeya ayaa leh"
        "'{0}' needs a default, because a parameter before it has one";
    INVALID_JUMP_COUNT invalid_jump_count Parser Catchable
        "Tirada '{0}' waa inay ahaataa abn 1 ama ka weyn"
        "The count of '{0}' must be a whole number, 1 or more";
    MISPLACED_IMPORT misplaced_import Parser Catchable
        "'{0}' wuxuu yaallaa heerka sare ee faylka, ama isku_day halkaas ku yaal"
        "'{0}' must stand at the top level, or in a top-level isku_day";
    MISPLACED_EXPORT misplaced_export Parser Catchable
        "'soosaar' wuxuu yaallaa heerka sare ee faylka oo keliya"
        "'soosaar' must stand at the top level";
    NESTING_TOO_DEEP nesting_too_deep Parser Fatal
        "Koodhku wuxuu isku dhex jiraa wax ka badan {0} heer"
        "The code is nested more than {0} levels deep";
}
