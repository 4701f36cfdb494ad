//! The wording of every hint.

phrases! {
    // Words.
    MISSPELT "Ma waxaad ula jeedday '{0}'?" "Did you mean '{0}'?";
    WRONG_CASE
        "Xarfaha waaweyn iyo kuwa yaryar way kala duwan yihiin. Qor '{0}'."
        "Capital and small letters differ. Write '{0}'.";
    OLD_WORD
        "'{0}' waa erey Soplang 1. Hadda waxaa la qoraa '{1}'."
        "'{0}' is a word of Soplang 1. It is now written '{1}'.";
    OLD_NUMBER
        "'{0}' waa erey Soplang 1. Hadda qor 'abn' (sida 5) ama 'jajab' (sida 2.5)."
        "'{0}' is a word of Soplang 1. Now write 'abn' (as for 5) or 'jajab' (as for 2.5).";
    FOREIGN_WORD
        "Soplang ma laha '{0}'. Qor '{1}'."
        "Soplang has no '{0}'. Write '{1}'.";
    RESERVED "Dooro magac kale, sida '{0}_1'." "Choose another name, such as '{0}_1'.";

    // Names.
    BLOCK_ENDED
        "'{0}' wuxuu jiraa oo keliya { } uu ku dhex qeexan yahay (sadar {1}). Ku qeex ka hor, si aad halkan uga isticmaasho."
        "'{0}' lives only inside the { } where it is declared (line {1}). Declare it before that block to use it here.";
    LOOP_ENDED
        "'{0}' wuxuu jiraa oo keliya wareegga sadar {1} dhexdiisa. Qiimihiisa ku hay doorsame wareegga ka hor la qeexay."
        "'{0}' lives only inside the loop on line {1}. Keep its value in a variable declared before the loop.";
    FUNCTION_ENDED
        "'{0}' wuxuu jiraa oo keliya hawsha lagu qeexay (sadar {1}). Qiime hawl waxaa looga soo saaraa 'celi'."
        "'{0}' lives only inside the function that declares it (line {1}). 'celi' hands a value out of a function.";
    OTHER_BLOCK
        "'{0}' waxaa lagu qeexay { } kale (sadar {1}), halkanna lagama arko."
        "'{0}' is declared inside another { } (line {1}), and cannot be seen from here.";
    DECLARED_LATER
        "'{0}' waxaa lagu qeexay sadar {1}, weli lama gaarin. Marka hore qeex, kadib isticmaal."
        "'{0}' is declared on line {1}, which has not run yet. Declare it first, then use it.";
    NEEDS_SELF
        "'{0}' fasalka ayaa leh. Waxaa lagu gaaraa 'nafta'."
        "'{0}' belongs to the class. Reach it through 'nafta'.";
    NEEDS_DOOR
        "Doorsame cusub waxaa lagu qeexaa 'door'."
        "A new variable is declared with 'door'.";
    NEEDS_IMPORT "'{0}' wuxuu ku jiraa '{1}'. Marka hore keen:" "'{0}' is in '{1}'. Import it first:";
    NEEDS_RECEIVER
        "'{0}' waxaa lagu wacaa qiime dabadiis: x.{0}(…)"
        "'{0}' is a method, called on a value: x.{0}(…)";
    DECLARE_OR_QUOTE
        "Marka hore qeex: door {0} = … Haddii uu qoraal yahay, qor \"{0}\"."
        "Declare it first: door {0} = … If it is meant as text, write \"{0}\".";
    DEFINE_FUNCTION
        "Marka hore qeex hawsha: hawl {0}(…) { … }"
        "Define the function first: hawl {0}(…) { … }";
    TYPES
        "Noocyadu waa abn, jajab, qoraal, bool, teed, walax iyo fasallada. 'door' qiime kasta wuu qaataa."
        "The types are abn, jajab, qoraal, bool, teed, walax and classes. 'door' takes any value.";

    // Keys and methods.
    NEEDS_CALL "'{0}' waa hawl. Ku wac ( )." "'{0}' is a method. Call it with ( ).";
    NO_RECEIVER
        "'{0}' waa hawl gooni ah. Qiimaha u dhiib: {0}(x)"
        "'{0}' is a function, not a method. Pass it the value: {0}(x)";
    KEYS "Furayaasha jira waa: {0}" "The keys are: {0}";
    METHODS "Hawlaha jira waa: {0}" "The methods are: {0}";
    PUBLIC_NAMES "Magacyada la keeni karo waa: {0}" "The public names are: {0}";
    TEST_KEY
        "Marka hore ku hubi .leeyahay(fure), ama isticmaal .hel(fure, beddel)."
        "Test with .leeyahay(key) first, or use .hel(key, default).";
    PRIVATE_NAME
        "Magac '_' ku bilowda lama keeni karo, ilaa 'soosaar' lagu daro."
        "A name that starts with '_' is private, unless 'soosaar' lists it.";

    // Characters.
    CURLY_QUOTES
        "Xigashada qalloocan waxay ka timaaddaa Word ama bog internet. Isticmaal tan toosan: \" ama '."
        "Curly quotes come from a word processor or a web page. Use straight ones: \" or '.";
    LOOKALIKE "Calaamaddan Soplang ma yaqaan. Qor '{0}'." "Soplang does not know this sign. Write '{0}'.";
    COMMENT "Faallo waxay ku bilaabataa '//'." "A comment starts with '//'.";
    TEMPLATE
        "Qoraal qiimayaal ku jiraan waxaa loo qoraa sidan:"
        "Text with values in it is written like this:";
    INVISIBLE
        "Xarafkan lama arki karo. Tirtir, ama sadarka dib u qor."
        "This character is invisible. Delete it, or type the line again.";
    OUTSIDE_TEXT
        "Calaamaddan waxay geli kartaa qoraal \"…\" ama faallo oo keliya."
        "This sign can stand only in a string \"…\" or a comment.";
    APOSTROPHE_IN_NAME
        "Magac kuma jiri karo hamse ('). Ka tag, ama isticmaal '_'."
        "A name cannot hold an apostrophe ('). Leave it out, or use '_'.";
    APOSTROPHE_IN_TEXT
        "Hamsaha (') ayaa qoraalka xiraya. Qoraalka ku dhex qor \"…\"."
        "The apostrophe (') ends the string. Put the text in \"…\".";
    CLOSE_STRING "Qoraalka dhammaadkiisa waxaa ka maqan: {0}" "The string lacks its closing quote: {0}";

    // Punctuation.
    MISSING_PLUS
        "Laba qiime ayaa is xiga. Haddii aad isku darayso, u dhexaysii '+'."
        "Two values stand side by side. To join them, put '+' between them.";
    MISSING_COMMA
        "Laba qiime ayaa is xiga. U dhexaysii ',' si aad u kala saarto, ama '+' si aad isugu darto."
        "Two values stand side by side. Put ',' between them to list them, or '+' to join them.";
    PARAMETER_COMMA "Magacyada hawshu qaadato waxaa u dhexeeya ','." "A ',' stands between a function's parameters.";
    MISSING_TIMES "Isku dhufashada waxaa loo qoraa '*'." "Multiplication is written with '*'.";
    COMPARE
        "'=' qiime ayuu kaydiyaa; '==' ayaa laba qiime isbarbardhiga."
        "'=' stores a value; '==' compares two values.";
    ARROW "Hawl aan magac lahayn waxaa loo qoraa sidan:" "A function without a name is written like this:";
    NEEDS_PARENTHESES "Waxa ka dambeeya '{0}' waxay galaan ( )." "What follows '{0}' goes in ( ).";
    NEEDS_BRACES
        "Amarrada waxaa lagu dhex qoraa { }, xitaa haddii ay hal yihiin."
        "The statements go in { }, even if there is only one.";
    COLON_BLOCK
        "Halkan ':' lama isticmaalo. Amarrada ku dhex qor { }."
        "No ':' is used here. Put the statements in { }.";
    NEEDS_VALUE
        "Doorsame wuxuu u baahan yahay qiime bilow ah. Haddii aanu weli jirin, isticmaal 'maran'."
        "A variable needs a first value. If there is none yet, use 'maran'.";
    NEEDS_TYPED_VALUE "Doorsame wuxuu u baahan yahay qiime bilow ah." "A variable needs a first value.";
    TYPE_FIRST
        "Noocu wuxuu ka horreeyaa magaca, 'door'-na lama socdo:"
        "A type comes before the name, and without 'door':";
    ONE_WORD
        "Magacu waa hal erey. Ereyada ku xiriiri '_'."
        "A name is one word. Join its parts with '_'.";
    DIGIT_FIRST "Magac kuma bilaaban karo lambar." "A name cannot start with a digit.";
    LEADING_ZERO "Jajab wuxuu ku bilowdaa lambar." "A fraction starts with a digit.";
    SLICE "Qayb teed ama qoraal ah waxaa lagu jaraa 'jar':" "A part of a list or a string is cut with 'jar':";
    KEY_COLON "Walax dhexdeeda, furaha iyo qiimaha waxaa u dhexeeya ':'." "In an object, ':' stands between a key and its value.";
    METHOD_KEYWORD "Hawl kasta oo fasalka ku jirta waxay ku bilaabataa 'hawl'." "Every method of a class starts with 'hawl'.";
    FORM "'{0}' waxaa loo qoraa sidan:" "'{0}' is written like this:";
    LAST_BRANCH
        "'haddii_kale' shuruud ayuu leeyahay; 'ugudambeyn' ma laha."
        "'haddii_kale' has a condition; 'ugudambeyn' has none.";
    QUOTE_PATH "Magaca faylka ku dhex qor \"…\":" "Put the file's name in quotes:";

    // Brackets.
    CLOSE_BRACKET "Ku xir '{0}'." "Close it with '{0}'.";
    CLOSE_BLOCK
        "Sida sadarradu u kala gudo galaan, '{' ee sadar {0} ayay u egtahay in '}' ka maqan yahay."
        "Going by the indentation, it is the '{' on line {0} that lacks its '}'.";
    EXTRA_BRACKET "Tirtir, ama ku dar '{0}' uu xirayo." "Delete it, or add the '{0}' that it should close.";
    CLOSE_BEFORE
        "'{0}' wuxuu si toos ah u xigaa '}' ee qaybta ka horreysa. Hubi in '}' jiro, oo aanay waxba u dhexayn."
        "'{0}' comes right after the '}' of the part before it. See that the '}' is there, with nothing in between.";

    // Values.
    INPUT_IS_TEXT
        "'gelin' had iyo jeer wuxuu celiyaa qoraal, xitaa haddii tiro la qoro. Tiro ugu beddel abn(…) ama jajab(…)."
        "'gelin' always gives text, even if a number was typed. Turn it into a number with abn(…) or jajab(…).";
    TEXT_IS_NO_NUMBER
        "Qoraal ma aha tiro. Marka hore ku beddel abn(x) ama jajab(x)."
        "Text is not a number. Convert it first with abn(x) or jajab(x).";
    NOT_WHOLE
        "abn ma qaado jajab. Isticmaal daji(x) ama abn(x), ama nooca ka dhig 'jajab'."
        "An abn holds no fraction. Use daji(x) or abn(x), or make the type 'jajab'.";
    CONVERT "Qiimaha ku beddel {0}(x)." "Convert the value with {0}(x).";
    NULL_VALUE
        "Qiimuhu waa maran. Hawl aan 'celi' gaarin waxay celisaa maran."
        "The value is maran. A function that reaches no 'celi' gives maran.";
    UNCALLED "Mid waa hawl aan la wicin. Ma ka maqan yihiin ( )?" "One of them is a function that is not called. Are its ( ) missing?";
    CHAINED_COMPARISON
        "Isbarbardhig laguma xiriirin karo sidan. Qor: a < x && x < b"
        "Comparisons do not chain. Write: a < x && x < b";
    CONSTANT
        "'{0}' waxaa madoor looga dhigay sadar {1}. Haddii uu isbeddelayo, ku qeex 'door'."
        "'{0}' is made a constant on line {1}. If it has to change, declare it with 'door'.";
    PREDECLARED
        "'{0}' luuqadda ayaa leh. Doorsame magacaas leh ku qeex 'door'."
        "'{0}' is built in. To have a variable of that name, declare it with 'door'.";
    DEFINED_AT "'{0}' waxaa lagu qeexay sadar {1}:" "'{0}' is defined on line {1}:";
    NEEDS_NEW "Walax fasalka ah waxaa lagu sameeyaa 'cusub'." "An instance of a class is made with 'cusub'.";
    INDEX_WITH_BRACKETS "Boos waxaa lagu akhriyaa [ ], ma aha ( )." "An item is read with [ ], not ( ).";
    INDEX_RANGE
        "Boosasku waxay ka bilowdaan 0, markaa kan ugu dambeeya waa {0}."
        "Indexes start at 0, so the last one is {0}.";
    NO_ITEMS "Waa madhan yahay, boosna ma laha. Teed waxaa wax loogu daraa .kudar(x)." "It is empty, so it has no index. A list grows with .kudar(x).";
    COUNT_INSTEAD "Tirinta waxaa loo qoraa sidan:" "Counting is written like this:";
    TEST_DIVISOR "Marka hore hubi in qeybiyuhu aanu ahayn 0." "Test first that the divisor is not 0.";
    NEW_STRING "Samee qoraal cusub, adigoo isticmaalaya .beddel(a, b) ama .jar(a, b)." "Make a new string, with .beddel(a, b) or .jar(a, b).";
    ENDLESS_RECURSION
        "Hawl iyadu is wacda waxay u baahan tahay xaalad ay ku joogsato. Xadka waxaa beddela {0}."
        "A function that calls itself needs a case in which it stops. {0} changes the limit.";
    ENDLESS_LOOP
        "Ma jiraa wareeg aan dhammaanayn? Xadka waxaa beddela {0}."
        "Is there a loop that never ends? {0} changes the limit.";
    LIMIT "Xadka waxaa beddela {0}." "{0} changes the limit.";
    ADD_ENDING "Magaca faylka oo dhan qor: \"{0}.sop\"" "Write the file's whole name: \"{0}.sop\"";
    SHARE_MODULE
        "Waxa ay faylashu wadaagaan u wareeji fayl kale oo ay wada keenaan."
        "Move what the files share into another file that they all import.";
    RENAME_IMPORT "Magac kale ku keen:" "Import it under another name:";
    SAVE_AS_TEXT
        "Barnaamijka ku qor tafatire qoraal (sida Notepad), kuna kaydi UTF-8."
        "Write the program in a text editor (such as Notepad), and save it as UTF-8.";
}
