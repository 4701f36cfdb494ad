//! Errors that come from a limit, or from outside the program.

lessons! {
    NESTING_TOO_DEEP
        "Qaansooyin ama { } aad u badan ayaa isku dhex jira. Qayb ka mid ah geli doorsame ama hawl."
        "Too many brackets or blocks stand one inside another. Move a part into a variable or a function."
        "qor([[[1]]])" => "door gudo = [[1]]\nqor([gudo])",
        limit: Some(("--max-nesting", 3));
    DEPTH_LIMIT
        "Hawlo aad u badan ayaa mar wada socda. Inta badan waa hawl is wacda oo aan lahayn xaalad ay ku joogsato."
        "Too many calls are running at once. Most often a function calls itself and has no case in which it stops."
        "hawl wadar(n) { celi n + wadar(n - 1) }\nqor(wadar(5))" => "hawl wadar(n) {\n    haddii (n == 0) { celi 0 }\n    celi n + wadar(n - 1)\n}\nqor(wadar(5))",
        limit: Some(("--max-depth", 100));
    CALLBACK_LIMIT
        "Hawlaha sida aaddin waxay wacaan hawsha la siiyo. Halkan taasi way isku dhex noqnoqotay iyadoo aan joogsan."
        "Builtins such as aaddin call the function that they are given. Here that has happened inside itself too many times."
        "hawl f(n) { celi [n - 1].aaddin(f) }\nqor(f(3))" => "hawl f(n) { celi n == 0 ? 0 : [n - 1].aaddin(f) }\nqor(f(3))",
        limit: Some(("--max-callbacks", 20));
    TAIL_CALL_LIMIT
        "celi f(…) xusuus ma qaato, markaa weligeed way socon lahayd. Hawshu waxay u baahan tahay xaalad ay ku joogsato."
        "celi f(…) takes no memory, so it could go on for ever. The function needs a case in which it stops."
        "hawl tiri(n) { celi tiri(n - 1) }\ntiri(5)" => "hawl tiri(n) {\n    haddii (n > 0) { celi tiri(n - 1) }\n}\ntiri(5)",
        limit: Some(("--max-tail-calls", 100));
    DATA_TOO_DEEP
        "Teedad ama walxo aad u badan ayaa isku dhex jira, markaa lama daabici karo, lamana barbardhigi karo."
        "Lists or objects stand too deep inside one another to be printed or compared."
        "door l = []\nkuceli (i 1 ilaa 20) { l = [l, i] }\nqor(l)" => "door l = []\nkuceli (i 1 ilaa 20) { l.kudar(i) }\nqor(l)",
        limit: Some(("--max-data-depth", 10));
    INTEGER_TOO_LARGE
        "Natiijadu waxay yeelan lahayd malaayiin lambar. Xusuuso in ^ midig laga bilaabo."
        "The result would have millions of digits. Remember that ^ groups from the right."
        "qor(9 ^ 9 ^ 9)" => "qor((9 ^ 9) ^ 9)";
    MEMORY_LIMIT
        "Qiimayaasha barnaamijku way ka bateen xusuusta loo oggol yahay. Inta badan waa wax wareeg ku koraya oo aan joogsan. qabo ma qaban karo."
        "The program's values have outgrown the memory allowed. Most often something grows in a loop that never ends. qabo cannot catch this."
        "door s = \"a\"\nintay (run) { s += s }" => "door s = \"a\"\nintay (dherer(s) < 1000) { s += s }",
        limit: Some(("--max-memory", 16));
    STEP_LIMIT
        "Wareeg kasta iyo wicitaan kasta waa tallaabo, kuwii la oggolaana way dhammaadeen. Inta badan waa wareeg aan dhammaanayn. qabo ma qaban karo."
        "Each turn of a loop and each call is a step, and those allowed are used up. Most often a loop never ends. qabo cannot catch this."
        "door i = 0\nintay (i < 3) { qor(i) }" => "door i = 0\nintay (i < 3) { qor(i); i++ }",
        limit: Some(("--max-steps", 100));
    INTERRUPTED
        "Barnaamijka dibadda ayaa laga joojiyay, sida Ctrl-C. Haddii uu iskii u dhammaan waayay, raadi wareeg shuruuddiisu aanay isbeddelin."
        "The program was stopped from outside, as with Ctrl-C. If it would not end by itself, look for a loop whose condition never changes."
        "door i = 0\nintay (i < 3) {}" => "door i = 0\nintay (i < 3) { i++ }";
    OUTPUT_CLOSED
        "Barnaamijkii natiijada akhrinayay ayaa tegay, sida head marka uu toban sadar helo. Khalad kuma jiro haddii aad sidaas rabtay."
        "The program that was reading the output has gone, as head does after ten lines. Nothing is wrong if that is what you wanted."
        "intay (run) { qor(\"haa\") }" => "kuceli (i 1 ilaa 10) { qor(\"haa\") }";
    OUTPUT_FAILED
        "Natiijada lama qori karo. Waxaa laga yaabaa inay fayl ku socoto, diskiguna buuxsamay."
        "The output cannot be written. Perhaps it goes to a file, and the disk is full."
        "intay (run) { qor(\"haa\") }" => "kuceli (i 1 ilaa 10) { qor(\"haa\") }";
    HOST_ERROR
        "Barnaamijka Soplang ku dhex socdo ayaa ku daray hawl, hawshaasina way fashilantay. Fariinta isaga ayaa leh. Halkan dir waa hawl noocaas ah."
        "The program that embeds Soplang has added a function, and that function failed. The message is its own. Here dir is such a function."
        "ka_keen \"app:warqad\"\ndir(\"Salaan\")" => "ka_keen \"app:warqad\"\nisku_day { dir(\"Salaan\") } qabo (khalad) { qor(khalad) }";
}
