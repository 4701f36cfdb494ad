//! Errors in reading, lexing and parsing source text.

lessons! {
    FILE_IS_FOLDER
        "Magaca la bixiyay waa gal. Barnaamijku waa fayl ku dhex jira."
        "The name is that of a folder. A program is a file inside it."
        "soplang casharro" => "soplang casharro/kow.sop",
        files: &[("casharro/kow.sop", "qor(\"Salaan\")")];
    BINARY_FILE
        "Barnaamijku waa fayl qoraal ah. Faylkan waxaa ku jira wax kale, sida sawir ama cod."
        "A program is a text file. This file holds something else, such as a picture or a sound."
        "ka_keen \"sawir.png\"" => "ka_keen \"xisaab.sop\"";
    WORD_DOCUMENT
        "Word iyo wixii la mid ah qoraalka waxay la kaydiyaan qaabayn. Barnaamijka ku qor tafatire qoraal, sida Notepad."
        "Word and its like save formatting along with the text. Write a program in a text editor, such as Notepad."
        "ka_keen \"xisaab.rtf\"" => "ka_keen \"xisaab.sop\"";
    SOURCE_TOO_LARGE
        "Faylka barnaamijku kama weynaan karo 256 MiB. Inta badan waa fayl xog ah oo si khalad ah loo magacaabay."
        "A source file may have at most 256 MiB. A larger one is most often a data file, named by mistake."
        "ka_keen \"xog_weyn.csv\"" => "ka_keen \"xisaab.sop\"";
    INVALID_ENCODING
        "Qayb faylka ka mid ah looma akhrin karo xarfo. Waxaa laga yaabaa inuu go'ay ama xumaaday. Fur, oo ku kaydi UTF-8."
        "Part of the file cannot be read as characters. It may be cut short or damaged. Open it, and save it as UTF-8."
        "ka_keen \"jaban.sop\"" => "ka_keen \"xisaab.sop\"";
    UNEXPECTED_CHARACTER
        "Xarafkan macne kuma laha Soplang, wuxuuna geli karaa qoraal ama faallo oo keliya. Inta badan waa xigasho qalloocan oo meel kale laga soo guuriyay."
        "This character means nothing in Soplang, and may stand only in a string or a comment. Often it is a curly quote, pasted from elsewhere."
        "qor(“Salaan”)" => "qor(\"Salaan\")";
    UNCLOSED_STRING
        "Qoraalku wuxuu ku dhammaadaa calaamaddii uu ku bilowday: \" ama '."
        "A string ends with the same quote that it began with: \" or '."
        "qor(\"Salaan)" => "qor(\"Salaan\")";
    UNCLOSED_COMMENT
        "Faallo ku bilowda /* waxay ku dhammaataa */."
        "A comment that starts with /* ends with */."
        "/* faallo\nqor(1)" => "/* faallo */\nqor(1)";
    INVALID_ESCAPE
        "\\u{…} waxaa ku jira lambarka xaraf Unicode ah oo hex ku qoran, ugu badnaan 10FFFF."
        "\\u{…} holds the number of a Unicode character in hexadecimal, at most 10FFFF."
        "qor(f\"\\u{110000}\")" => "qor(f\"\\u{2605}\")";
    LONE_BRACE
        "f\"…\" dhexdiisa, { } waxay ku xeeran yihiin qiime. Si aad iyaga laftooda u daabacdo, laba jeer qor."
        "In f\"…\", { } stand around a value. To print a brace itself, write it twice."
        "qor(f\"dhammaad }\")" => "qor(f\"dhammaad }}\")";
    EXPECTED_TOKEN
        "Calaamad ama erey amarku u baahan yahay ayaa maqan. Fariintu way sheegaysaa kan uu yahay."
        "A sign or a word that the statement needs is missing. The message says which."
        "haddii 2 > 1 { qor(\"haa\") }" => "haddii (2 > 1) { qor(\"haa\") }";
    EXPECTED_EXPRESSION
        "Halkan waxaa ka maqan qiime: tiro, qoraal, magac ama xisaab."
        "A value is missing here: a number, a string, a name or a calculation."
        "qor(2 + )" => "qor(2 + 3)";
    EXPECTED_NAME
        "Halkan waxaa ka maqan magac. Magacu wuxuu ku bilowdaa xaraf ama _, waxaana raaci kara xarfo, lambarro iyo _."
        "A name is missing here. A name starts with a letter or _, and goes on with letters, digits and _."
        "door 2aad = \"Cali\"" => "door labaad = \"Cali\"";
    EXPECTED_PATH
        "ka_keen waxaa raaca magaca faylka oo ku dhex jira \"…\"."
        "ka_keen is followed by the file's name in quotes."
        "ka_keen matrix" => "ka_keen \"std:matrix\"";
    EXPECTED_MEMBER
        "Fasalka dhexdiisa waxaa lagu qeexaa doorsameyaal iyo hawlo oo keliya. Amarrada kale geli hawl."
        "A class only declares fields and methods. Any other statement goes inside a method."
        "fasalka Qof {\n    qor(\"Salaan\")\n}" => "fasalka Qof {\n    hawl salaan() { qor(\"Salaan\") }\n}";
    EXPECTED_END
        "qiimee wuxuu qaataa hal xisaab. Waxba kama dambayn karaan."
        "qiimee takes one expression. Nothing may follow it."
        "qor(qiimee(\"2 3\"))" => "qor(qiimee(\"2 + 3\"))";
    UNEXPECTED_END
        "Faylku wuxuu dhammaaday amar dhexdiis."
        "The file ends in the middle of a statement."
        "door x = 2 +" => "door x = 2 + 3";
    RESERVED_WORD
        "Ereyada qaar, sida door, hawl, run iyo cusub, luuqadda ayaa leh. Doorsame ama hawl looguma magac dari karo."
        "Some words, such as door, hawl, run and cusub, belong to the language. They cannot name a variable or a function."
        "door cusub = 5" => "door tiro_cusub = 5";
    UNCLOSED_BRACKET
        "( kasta wuxuu u baahan yahay ), [ kasta ], { kastana }. Khaladku wuxuu tilmaamayaa meeshii laga furay."
        "Every ( needs its ), every [ its ], and every { its }. The error points to where the bracket was opened."
        "qor(2 * (3 + 4)" => "qor(2 * (3 + 4))";
    UNMATCHED_BRACKET
        "Qaansadani wax furan ma xirayso. Ama way dheeraad tahay, ama tii furi lahayd ayaa maqan."
        "This bracket has nothing open to close. Either it is one too many, or its opening bracket is missing."
        "qor(2 + 3))" => "qor(2 + 3)";
    STRAY_EXPRESSION
        "Qiimahan waxba laguma samaynayo, sadarkana wax kale ayuu la wadaagaa. Inta badan + ayaa maqan, ama erey ayaa khaldan."
        "Nothing is done with this value, and it shares its line with other code. Most often a + is missing, or a keyword is wrong."
        "door magac = \"Asha\"\ndoor salaan = \"Salaan, \" magac" => "door magac = \"Asha\"\ndoor salaan = \"Salaan, \" + magac";
    INVALID_TARGET
        "= wuxuu qiimaha midigta ku kaydiyaa waxa bidixda yaal: doorsame, fure ama boos."
        "= stores the value on its right in what stands on its left: a variable, a key or an index."
        "door x = 0\n2 + 3 = x" => "door x = 0\nx = 2 + 3";
    ASSIGNMENT_IN_CONDITION
        "= qiime ayuu kaydiyaa. Shuruuddu waxay laba qiime ku barbardhigtaa ==."
        "= stores a value. A condition compares two values with ==."
        "door x = 5\nhaddii (x = 5) { qor(\"shan\") }" => "door x = 5\nhaddii (x == 5) { qor(\"shan\") }";
    MISPLACED_INCREMENT
        "x++ iyo x-- waa amarro gooni ah. Calaamaddu waxay ka dambaysaa doorsamaha, qiimena ma bixiso."
        "x++ and x-- are statements of their own. The sign comes after the variable, and gives no value."
        "door x = 1\nqor(++x)" => "door x = 1\nx++\nqor(x)";
    MISPLACED_KEYWORD
        "Ereygani waa qayb ka mid ah amar weyn, keligiisna ma istaagi karo. ugudambeyn, tusaale ahaan, wuxuu si toos ah u xigaa } ee haddii."
        "This word is part of a larger statement, and cannot stand alone. ugudambeyn, for one, comes right after the } of a haddii."
        "haddii (been) { qor(1) }\nqor(2)\nugudambeyn { qor(3) }" => "haddii (been) { qor(1) }\nugudambeyn { qor(3) }\nqor(2)";
    MISSING_HANDLER
        "isku_day waxaa raaca qabo, oo khaladka qabta, ama dhammee, oo mar kasta socda, ama labadaba."
        "isku_day is followed by qabo, which catches an error, or by dhammee, which always runs, or by both."
        "isku_day { qor(1 / 0) }" => "isku_day { qor(1 / 0) } qabo (khalad) { qor(khalad) }";
    DUPLICATE_DEFAULT
        "ugudambeyn wuxuu socdaa marka xaalad kale aanay ku habboonayn, markaa hal mid ayaa ku filan."
        "ugudambeyn runs when no xaalad fits, so there can be only one."
        "dooro (2) {\n    ugudambeyn { qor(\"hal\") }\n    ugudambeyn { qor(\"kale\") }\n}" => "dooro (2) {\n    xaalad 1 { qor(\"hal\") }\n    ugudambeyn { qor(\"kale\") }\n}";
    DUPLICATE_PARAMETER
        "Qiime kasta oo hawshu qaadato wuxuu u baahan yahay magac u gaar ah."
        "Each parameter of a function needs a name of its own."
        "hawl isugee(a, a) { celi a + a }" => "hawl isugee(a, b) { celi a + b }";
    REQUIRED_AFTER_DEFAULT
        "Qiimayaasha laga tegi karo waxay yimaadaan ugu dambayn."
        "Parameters that have a default, and so may be left out, come last."
        "hawl salaan(erey = \"Salaan\", magac) { qor(erey, magac) }" => "hawl salaan(magac, erey = \"Salaan\") { qor(erey, magac) }";
    INVALID_JUMP_COUNT
        "Tirada ka dambaysa jooji ama soco waa inta wareeg ee laga baxayo: 1, 2, 3 iyo wixii la mid ah."
        "The number after jooji or soco counts the loops to leave: 1, 2, 3 and so on."
        "intay (run) { jooji 0 }" => "intay (run) { jooji 1 }";
    MISPLACED_IMPORT
        "ka_keen kuma jiri karo hawl, wareeg ama haddii. Dhig faylka bilowgiisa."
        "ka_keen cannot stand in a function, a loop or a haddii. Put it at the top of the file."
        "hawl f() {\n    ka_keen \"std:matrix\"\n    celi halbeeg(2)\n}" => "ka_keen \"std:matrix\"\nhawl f() { celi halbeeg(2) }";
    MISPLACED_EXPORT
        "soosaar wuxuu sheegaa magacyada faylka laga keeni karo. Wuxuu yaallaa { } oo dhan dibaddooda."
        "soosaar lists the names that other files may import. It stands outside all { }."
        "hawl f() { soosaar f }" => "hawl f() {}\nsoosaar f";
}
