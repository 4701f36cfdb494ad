//! Errors that only builtins and the standard modules raise.

const MAGACYO: &[(&str, &str)] = &[("xog/magacyo.txt", "Asha")];

lessons! {
    ARGUMENT_TYPE
        "Hawsha waxaa la siiyay qiime nooc khaldan ah. Fariintu waxay sheegaysaa kan uu yahay iyo nooca loo baahan yahay."
        "A builtin was given a value of the wrong type. The message says which argument it is, and what is needed."
        "qor(xidid(\"9\"))" => "qor(xidid(9))";
    ARGUMENT_VALUE
        "Qiimaha noociisu waa sax, laakiin hawshu kuma shaqayn karto."
        "The value is of the right type, but the builtin cannot work with it."
        "qor(xaraf(-65))" => "qor(xaraf(65))";
    INVALID_CONVERSION
        "abn iyo jajab waxay beddelaan qoraal tiro ah oo keliya. Haddii qofku wax kale qori karo, isticmaal isku_day."
        "abn and jajab convert only text that spells a number. If the user may type something else, use isku_day."
        "qor(abn(gelin()))" => "isku_day { qor(abn(gelin())) } qabo (khalad) { qor(\"Tiro qor\") }",
        input: Some("shan");
    EMPTY_LIST
        "Hawshani waxay u baahan tahay ugu yaraan hal shay. Marka hore hubi teedka."
        "This builtin needs at least one item. Test the list first."
        "door l = []\nqor(weyn(l))" => "door l = []\nhaddii (dherer(l) > 0) { qor(weyn(l)) }";
    END_OF_INPUT
        "gelin waa la wacay iyadoo wax la akhriyo aanay harin: faylkii wuu dhammaaday, ama Ctrl-D ayaa la riixay."
        "gelin was called with no input left: the file has ended, or the user pressed Ctrl-D."
        "intay (run) { qor(gelin()) }" => "isku_day {\n    intay (run) { qor(gelin()) }\n} qabo (khalad) { qor(\"dhammaad\") }",
        input: Some("Asha");
    ASSERTION_FAILED
        "hubi(x) wuxuu rabaa in x run yahay; hubi(a, b) in a iyo b isle'eg yihiin. Ama koodhka ayaa khaldan, ama waxa la filayay."
        "hubi(x) wants x to be true, and hubi(a, b) wants a and b to be equal. Either the code is wrong, or the expectation."
        "hubi(2 + 3 * 4, 20)" => "hubi((2 + 3) * 4, 20)";
    INVALID_FORMAT
        "Qaabka la siiyay qaabee, ama ka dambeeya : ee f\"…\", lama yaqaan. .2f wuxuu bixiyaa laba lambar oo barta ka dambeeya."
        "The format given to qaabee, or after the : in f\"…\", is not known. .2f gives two digits after the point."
        "qor(qaabee(3.14159, \"%.2f\"))" => "qor(qaabee(3.14159, \".2f\"))";
    FORMAT_TYPE
        "Qaabkani noocan kuma shaqeeyo. Qaabka tirada, sida .2f, wuxuu u baahan yahay tiro."
        "The format does not fit this type. A number's format, such as .2f, needs a number."
        "qor(qaabee(\"3.5\", \".2f\"))" => "qor(qaabee(jajab(\"3.5\"), \".2f\"))";
    FILE_NOT_FOUND
        "Fayl magacan leh ma jiro. Waxaa laga raadiyaa galka shaqada. fayl_jiraa ayaa kuu sheegi kara."
        "There is no file of this name. It is looked for from the working directory. fayl_jiraa can test for it."
        "qor(akhrifayl(\"magacyo.txt\"))" => "qor(akhrifayl(\"xog/magacyo.txt\"))",
        files: MAGACYO;
    FILE_UNREADABLE
        "Magacu wuu jiraa, laakiin lama akhrin karo: waa gal, ama oggolaansho ma lihid."
        "The path exists but cannot be read: it is a folder, or you lack the permission."
        "qor(akhrifayl(\"xog\"))" => "qor(akhrifayl(\"xog/magacyo.txt\"))",
        files: MAGACYO;
    FILE_NOT_TEXT
        "akhrifayl wuxuu akhriyaa qoraal oo keliya, ma aha sawir ama cod."
        "akhrifayl reads only text, not a picture or a sound."
        "qor(akhrifayl(\"sawir.png\"))" => "qor(akhrifayl(\"xog/magacyo.txt\"))",
        files: MAGACYO;
    FILE_UNWRITABLE
        "Faylka waxba laguma qori karo: magacu waa gal, galkiisu ma jiro, oggolaansho ma lihid, ama diskiga ayaa buuxa."
        "The file cannot be written: the name is a folder's, its folder is missing, you lack the permission, or the disk is full."
        "qor_fayl(\"xog\", \"Cali\")" => "qor_fayl(\"xog/magacyo.txt\", \"Cali\")",
        files: MAGACYO;
    JSON_INVALID
        "Qoraalku ma aha JSON. JSON dhexdiisa furayaasha iyo qoraalladu waxay ku jiraan \"…\", shayga ugu dambeeyana , ma raaco."
        "The text is not JSON. In JSON, keys and strings stand in \"…\", and no comma follows the last item."
        "qor(json_akhris('{da: 30}'))" => "qor(json_akhris('{\"da\": 30}'))";
    JSON_UNSUPPORTED
        "JSON wuxuu qaadaa tirooyin, qoraal, bool, maran, teed iyo walax. Hawl ama fasalka ma qaado."
        "JSON holds numbers, strings, bools, maran, lists and objects. It cannot hold a function or a class."
        "hawl shan() { celi 5 }\nqor(json_qor([shan]))" => "hawl shan() { celi 5 }\nqor(json_qor([shan()]))";
    JSON_CYCLE
        "Teed ama walax iyadu isku dhex jirta JSON-keedu ma dhammaadeen."
        "The JSON of a list or an object that holds itself would never end."
        "door l = [1]\nl.geli(l)\nqor(json_qor(l))" => "door l = [1]\nl.geli(l.nuqul())\nqor(json_qor(l))";
    MATRIX_RAGGED
        "Safafka taxanaha oo dhan waa inay isku dherer ahaadaan."
        "All the rows of a matrix must have the same length."
        "ka_keen \"std:matrix\"\nqor(wareeji([[1, 2], [3]]))" => "ka_keen \"std:matrix\"\nqor(wareeji([[1, 2], [3, 4]]))";
    MATRIX_MISMATCH
        "Laba taxane oo la isku darayo waa isku cabbir. Marka la isku dhufanayo, tiirarka kan hore waxay la mid yihiin safafka kan dambe."
        "A sum needs two matrices of one size. In a product, the first has as many columns as the second has rows."
        "ka_keen \"std:matrix\"\nqor(isku_dhufo([[1, 2]], [[3, 4]]))" => "ka_keen \"std:matrix\"\nqor(isku_dhufo([[1, 2]], [[3], [4]]))";
    MATRIX_NOT_SQUARE
        "Go'aamiye iyo rogaal waxaa leh oo keliya taxane safafkiisa iyo tiirarkiisu isle'eg yihiin."
        "Only a matrix with as many rows as columns has a determinant or an inverse."
        "ka_keen \"std:matrix\"\nqor(goaamiye([[1, 2]]))" => "ka_keen \"std:matrix\"\nqor(goaamiye([[1, 2], [3, 4]]))";
    MATRIX_SINGULAR
        "Taxane go'aamiyihiisu 0 yahay rogaal ma laha. Marka hore ku hubi goaamiye."
        "A matrix whose determinant is 0 has no inverse. Test it with goaamiye first."
        "ka_keen \"std:matrix\"\nqor(rogaal([[1, 2], [2, 4]]))" => "ka_keen \"std:matrix\"\ndoor m = [[1, 2], [2, 4]]\nhaddii (goaamiye(m) != 0) { qor(rogaal(m)) }";
}
