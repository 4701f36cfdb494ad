//! Errors that the language's own constructs raise while a program runs.

lessons! {
    UNDEFINED_VARIABLE
        "Magacan halkan macne kuma laha. Doorsame waxaa lagu qeexaa door ka hor inta aan la isticmaalin, wuxuuna jiraa ilaa } ee qaybtiisa. Hubi higgaadda iyo xarfaha waaweyn."
        "This name means nothing here. A variable is declared with door before it is used, and lives until the } of its block. Look at the spelling and the capitals too."
        "haddii (run) { door magac = \"Asha\" }\nqor(magac)" => "door magac = \"\"\nhaddii (run) { magac = \"Asha\" }\nqor(magac)";
    CONSTANT_WRITE
        "madoor wuxuu hayaa qiimihiisii ugu horreeyay. Lama beddeli karo, mar kalena lama qeexi karo. Wixii isbeddelaya ku qeex door."
        "A madoor keeps its first value. It cannot be assigned or declared again. Declare what has to change with door."
        "madoor dhibco = 0\ndhibco = 10" => "door dhibco = 0\ndhibco = 10";
    TYPE_MISMATCH
        "Doorsame nooc leh wuxuu qaataa qiimayaasha noocaas oo keliya. Beddel qiimaha, ama nooca."
        "A variable with a type takes only values of that type. Convert the value, or change the type."
        "abn nus = 7 / 2" => "jajab nus = 7 / 2\nabn dhan = daji(7 / 2)";
    RESULT_MISMATCH
        "Hawl nooc lagu qoray : dabadeed waa inay noocaas celisaa mar kasta. Haddii aanay celi gaarin, waxay celisaa maran."
        "A function with a type after its : must return that type every time. If it reaches no celi, it returns maran."
        "hawl nus(x): abn { celi x / 2 }\nqor(nus(7))" => "hawl nus(x): jajab { celi x / 2 }\nqor(nus(7))";
    UNKNOWN_TYPE
        "Ereyga ka horreeya magaca doorsamaha waa door, madoor ama nooc: abn, jajab, qoraal, bool, teed, walax, ama fasalka."
        "The word before a variable's name is door, madoor or a type: abn, jajab, qoraal, bool, teed, walax, or a class."
        "tiro x = 5" => "abn x = 5";
    INVALID_OPERANDS
        "Calaamaddani kuma shaqayso labadan nooc. Qoraal ma aha tiro, xitaa haddii uu lambarro ka kooban yahay; gelin-na had iyo jeer qoraal ayuu celiyaa."
        "The operator does not work on these two types. Text is not a number even if it is all digits, and gelin always gives text."
        "door sannad = gelin()\nqor(2030 - sannad)" => "door sannad = abn(gelin())\nqor(2030 - sannad)",
        input: Some("2010");
    INVALID_OPERAND
        "- ama + qiime hortiis ah wuxuu u baahan yahay tiro."
        "A - or + in front of a value needs a number."
        "qor(-\"5\")" => "qor(-abn(\"5\"))";
    NOT_COMPARABLE
        "<, >, <= iyo >= waxay isbarbardhigaan laba tiro, laba qoraal ama laba teed."
        "<, >, <= and >= compare two numbers, two strings or two lists."
        "qor(\"20\" > 18)" => "qor(abn(\"20\") > 18)";
    DIVISION_BY_ZERO
        "Tiro looma qeybin karo 0, / iyo % midnaba. Marka hore hubi qeybiyaha."
        "No number can be divided by 0, with / or with %. Test the divisor first."
        "door n = 0\nqor(10 / n)" => "door n = 0\nhaddii (n != 0) { qor(10 / n) }";
    FLOAT_OVERFLOW
        "abn xad ma laha, laakiin jajab wuxuu ku eg yahay qiyaastii 1.8e308. / had iyo jeer jajab ayuu bixiyaa; qeybi wuxuu bixiyaa abn."
        "An abn can have any size, but a jajab ends at about 1.8e308. / always gives a jajab; qeybi stays with abn."
        "qor(10 ^ 400 / 2)" => "qor(qeybi(10 ^ 400, 2))";
    MATH_DOMAIN
        "Xisaabtani jawaab tiro ah uma laha qiimahan. Tiro taban, tusaale ahaan, xidid ma laha."
        "The calculation has no real answer for this value. A negative number, for one, has no square root."
        "qor(xidid(-9))" => "qor(xidid(sugan(-9)))";
    NOT_INDEXABLE
        "[ ] wuxuu ku shaqeeyaa teed, qoraal iyo walax oo keliya."
        "[ ] works only on a list, a string or an object."
        "door n = 123\nqor(n[0])" => "door n = 123\nqor(qoraal(n)[0])";
    INDEX_TYPE
        "Booska teed ama qoraal waa abn."
        "An index into a list or a string is a whole number."
        "door l = [5, 6]\nqor(l[\"1\"])" => "door l = [5, 6]\nqor(l[1])";
    FRACTIONAL_INDEX
        "Boosku jajab ma noqon karo. / wuxuu bixin karaa jajab; qeybi(a, b) wuxuu bixiyaa abn."
        "An index cannot have a fraction. / may give one; qeybi(a, b) gives a whole number."
        "door l = [5, 6, 7]\nqor(l[3 / 2])" => "door l = [5, 6, 7]\nqor(l[qeybi(3, 2)])";
    INDEX_OUT_OF_RANGE
        "Boosasku waxay ka bilowdaan 0, markaa kan ugu dambeeya waa dhererka oo 1 laga jaray. Xusuuso in ilaa uu ku darayo tirada ugu dambaysa."
        "Indexes start at 0, so the last is the length less 1. Remember that ilaa includes its end."
        "door l = [5, 6, 7]\nkuceli (i 0 ilaa dherer(l)) { qor(l[i]) }" => "door l = [5, 6, 7]\nkuceli (i 0 ilaa dherer(l) - 1) { qor(l[i]) }";
    STRING_IMMUTABLE
        "Qoraal isma beddelo. Samee mid cusub, oo ku kaydi doorsamaha."
        "A string never changes. Make a new one, and store that in the variable."
        "door s = \"bisad\"\ns[0] = \"B\"" => "door s = \"bisad\"\ns = \"B\" + s.jar(1)";
    KEY_TYPE
        "Furayaasha walax waa qoraal. Tiro ku beddel qoraal(x)."
        "The keys of an object are strings. Convert a number with qoraal(x)."
        "door o = {}\no[1] = \"kow\"" => "door o = {}\no[qoraal(1)] = \"kow\"";
    MISSING_KEY
        "Walaxdu ma laha furahan. Hubi higgaadda. Haddii uu maqnaan karo, isticmaal leeyahay ama hel."
        "The object has no such key. Look at the spelling. If the key may be absent, use leeyahay or hel."
        "door qof = {magac: \"Asha\"}\nqor(qof.magaalo)" => "door qof = {magac: \"Asha\"}\nqor(qof.hel(\"magaalo\", \"lama yaqaan\"))";
    NOT_AN_OBJECT
        "x.magac oo aan ( ) lahayn wuxuu akhriyaa fure, walax oo keliya ayaana furayaal leh. Hawlaha teed iyo qoraal waxaa lagu wacaa ( )."
        "x.name without ( ) reads a key, and only an object has keys. The methods of lists and strings are called with ( )."
        "qor([5, 6].dherer)" => "qor([5, 6].dherer())";
    UNKNOWN_METHOD
        "Qiimahani ma laha hawl magacan leh. Nooc kasta wuxuu leeyahay hawlo u gaar ah."
        "This value has no method of that name. Each type has methods of its own."
        "door l = []\nl.push(5)" => "door l = []\nl.kudar(5)";
    NOT_CALLABLE
        "( ) qiime dabadiis ah wuxuu wacaa hawl, qiimahanina ma aha hawl. Isku dhufasho waxay u baahan tahay *, fasalkana cusub."
        "( ) after a value calls a function, and this value is none. Multiplying needs a *, and a class needs cusub."
        "qor(2(3 + 4))" => "qor(2 * (3 + 4))";
    ARGUMENT_COUNT
        "Hawl waxaa la siiyaa inta qiime ee ay qaadato. Waxaa laga tegi karaa oo keliya kuwa qiime loo sii qoray."
        "A call gives one argument for each parameter. Only those with a default may be left out."
        "hawl isugee(a, b) { celi a + b }\nqor(isugee(2))" => "hawl isugee(a, b) { celi a + b }\nqor(isugee(2, 3))";
    NOT_A_CLASS
        "cusub iyo ka_dhaxal waxaa raaca fasalka."
        "cusub and ka_dhaxal are followed by a class."
        "hawl Qof() {}\ndoor q = cusub Qof()" => "fasalka Qof {}\ndoor q = cusub Qof()";
    FIELD_REMOVAL
        "Doorsame fasalku qeexay wuxuu ku jiraa walax kasta oo fasalkaas ah. Qiimihiisa waa la beddeli karaa, laakiin lama saari karo."
        "A field that a class declares is in every instance. Its value can change, but it cannot be removed."
        "fasalka Qof { door magac = \"Asha\" }\ncusub Qof().tir(\"magac\")" => "fasalka Qof { door magac = \"Asha\" }\ncusub Qof().magac = maran";
    READ_ONLY_NAMESPACE
        "Magacyada lagu keenay sida waa la akhrin karaa oo keliya. Si aad mid u beddesho, ku keen ka."
        "The names behind a namespace made with sida can only be read. To assign one, import it with ka."
        "ka_keen \"ciyaar.sop\" sida c\nc.dhibco = 5" => "ka_keen \"ciyaar.sop\" ka dhibco\ndhibco = 5",
        files: &[("ciyaar.sop", "door dhibco = 0")];
    SELF_OUTSIDE_CLASS
        "nafta waa walaxda hawsha fasalka lagu wacay. Fasalka dibaddiisa ma jiro."
        "nafta is the instance whose method is running. Outside a class there is none."
        "hawl salaan() { qor(nafta) }\nsalaan()" => "fasalka Qof {\n    hawl salaan() { qor(nafta) }\n}\ncusub Qof().salaan()";
    JUMP_OUTSIDE_LOOP
        "jooji iyo soco waxay ka shaqeeyaan kuceli ama intay isla hawsha ku jira. dooro uma baahna jooji; hawlna waxaa looga baxaa celi."
        "jooji and soco work inside a kuceli or an intay of the same function. A dooro needs no jooji, and celi is what leaves a function."
        "dooro (1) {\n    xaalad 1 { qor(\"kow\"); jooji }\n}" => "dooro (1) {\n    xaalad 1 { qor(\"kow\") }\n}";
    RETURN_OUTSIDE_FUNCTION
        "celi wuxuu dhammeeyaa hawl, markaa hawl dhexdeeda ayuu yaallaa. Qiime waxaa lagu muujiyaa qor."
        "celi ends a function, so it stands inside one. To show a value, use qor."
        "celi 2 + 3" => "hawl shan() { celi 2 + 3 }\nqor(shan())";
    LOOP_BOUND_TYPE
        "Bilowga, dhammaadka iyo tallaabada kuceli waa tirooyin."
        "The start, the end and the step of a counting kuceli are numbers."
        "kuceli (i 1 ilaa gelin()) { qor(i) }" => "kuceli (i 1 ilaa abn(gelin())) { qor(i) }",
        input: Some("3");
    ZERO_STEP
        "Tallaabo 0 ah weligeed dhammaadka ma gaarto. Tallaabo taban ayaa hoos u tirisa."
        "A step of 0 would never reach the end. A negative step counts down."
        "kuceli (i 3 ilaa 1 :: 0) { qor(i) }" => "kuceli (i 3 ilaa 1 :: -1) { qor(i) }";
    NOT_ITERABLE
        "kuceli (x ku …) wuxuu dhex maraa teed, xarfaha qoraal ama furayaasha walax. Tirinta u isticmaal ilaa."
        "kuceli (x ku …) walks a list, the characters of a string or the keys of an object. To count, use ilaa."
        "kuceli (i ku 3) { qor(i) }" => "kuceli (i 1 ilaa 3) { qor(i) }";
    UNPACK_MISMATCH
        "Marka kuceli dhowr magac leeyahay, shay kasta waa inuu noqdaa teed intaas oo qiime leh."
        "When a kuceli has several names, each item must be a list of just that many values."
        "kuceli (fure, qiime ku {a: 1}) { qor(fure, qiime) }" => "kuceli (fure, qiime ku {a: 1}.lamaane()) { qor(fure, qiime) }";
    THROWN
        "Barnaamijka laftiisa ayaa khaladkan tuur ku sameeyay, qabo-na ma qaban."
        "The program itself raised this error with tuur, and no qabo caught it."
        "tuur \"lacag kuma filna\"" => "isku_day { tuur \"lacag kuma filna\" } qabo (khalad) { qor(khalad) }";
}
