//! Errors in loading modules and binding their names.

const XISAAB: &[(&str, &str)] = &[("xisaab.sop", "hawl labo(x) { celi x * 2 }\ndoor _sir = 7")];

lessons! {
    MODULE_NOT_FOUND
        "Faylka waxaa laga raadiyaa galka faylka keenaya, kadibna galka shaqada. Magaca oo dhan qor, .sop-na ha ka tegin."
        "The file is looked for beside the importing file, and then in the working directory. Write its whole name, with the .sop."
        "ka_keen \"xisaab\"" => "ka_keen \"xisaab.sop\"",
        files: XISAAB;
    MODULE_UNREADABLE
        "Magacu wuu jiraa, laakiin lama akhrin karo: waa gal, ama oggolaansho ma lihid."
        "The path exists but cannot be read: it is a folder, or you lack the permission."
        "ka_keen \"qalab\"" => "ka_keen \"qalab/xisaab.sop\"",
        files: &[("qalab/xisaab.sop", "hawl labo(x) { celi x * 2 }")];
    UNKNOWN_SCHEME
        "Ereyga ka horreeya : wuxuu sheegaa meesha wax laga keeno. std: waa kuwa Soplang la socda, lib: waa galalka --lib."
        "The word before the : says where a module comes from. std: holds those that come with Soplang, and lib: searches the folders of --lib."
        "ka_keen \"soplang:matrix\"" => "ka_keen \"std:matrix\"";
    IMPORT_LOOP
        "Fayl ma keeni karo fayl isaga sugaya. Waxa ay wadaagaan geli fayl aan midkoodna keenin. Halkan barnaamijku waa main.sop."
        "A file cannot import one that is waiting for it. Put what they share in a file that imports neither. Here the program is main.sop."
        "ka_keen \"a.sop\"" => "ka_keen \"b.sop\"",
        files: &[("a.sop", "ka_keen \"main.sop\""), ("b.sop", "door x = 1")];
    IMPORT_CLASH
        "Magaca la keenayo hore ayuu faylkan uga jiraa. Magac kale ku keen, adigoo isticmaalaya sida."
        "A name that the import brings is already in use in this file. Give it another with sida."
        "door labo = 2\nka_keen \"xisaab.sop\"" => "door labo = 2\nka_keen \"xisaab.sop\" ka labo sida labanlaab",
        files: XISAAB;
    NAME_NOT_PUBLIC
        "Faylku magacan ma bixiyo. Wuxuu bixiyaa kuwa soosaar sheego; haddii aanu soosaar lahayn, dhammaan kuwa aan _ ku bilaaban."
        "The module does not offer this name. It offers those that its soosaar lists or, with no soosaar, all that do not start with _."
        "ka_keen \"xisaab.sop\" ka _sir" => "ka_keen \"xisaab.sop\" ka labo",
        files: XISAAB;
    EXPORT_UNDEFINED
        "Magac kasta oo soosaar sheego waa in faylkaas lagu qeexaa ama lagu keenaa."
        "Every name that soosaar lists must be declared or imported in that file."
        "ka_keen \"a.sop\"" => "ka_keen \"b.sop\"",
        files: &[("a.sop", "soosaar y\ndoor x = 1"), ("b.sop", "soosaar x\ndoor x = 1")];
}
