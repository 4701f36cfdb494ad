//! Input, files, the standard modules, and imports that go wrong.

use super::{Idiom, Needs, idiom, needing};

pub const EFFECTS: &[Idiom] = &[
    needing(Needs::Input, "kuceli (i 0 ilaa «1¦3») { isku_day { qor(gelin(«¦$z»)) } $E }"),
    idiom(
        "«qor_fayl¦kudar_fayl»(\"xog.txt\", $z + \"\\n\")
kuceli (i 0 ilaa 3) { kudar_fayl(\"xog.txt\", i + \"\\n\") }
isku_day { qor(akhrifayl(«\"xog.txt\"¦\"xog.txt\"¦\"maqan.txt\"»)) } $E",
    ),
    idiom("abuur($K)\nkuceli (i 0 ilaa 3) { qor(xul(«¦0, 9¦$I¦1, 2.5»)) }"),
];

pub const MODULES: &[Idiom] = &[
    needing(
        Needs::Module("«abn¦door¦jajab¦madoor» @n = 1\nhawl @f(x) { celi «@n += x¦@n + x¦@n / (x - 4)» }\ndoor _@p = 2"),
        "ka_keen \"@m.sop\"«¦ ka @n, @f»
ka_keen \"./@m.sop\" sida @m
hawl @g() { celi @n }
kuceli (i 0 ilaa 6) {
    isku_day { qor(«@f¦@m.@f»(i), @g(), @m.@n) } $E
    haddii (i == 3) { isku_day { «@n = $v¦@n = 2.0¦@f = sugan¦@m.@n = 1¦@m = 1¦qor(@m._@p)¦kuceli (k ku @m) { qor(k) }» } $E }
}
«door @n = $z¦qor(@m, @m.fure())»
qor(@g(), waalid::@n)",
    ),
    needing(
        Needs::Module(
            "qor($z)\nhawl @f() { «tuur 1¦celi 1 / 0¦celi 1» }\n«@f()¦door = 1¦ka_keen \"@m.sop\"¦soosaar maqan¦celi¦jooji¦door @a = @f()»",
        ),
        "«door @a = 1¦qor(1)»
isku_day { ka_keen \"@m.sop\"«¦ ka maqan¦ sida @m» } $E
isku_day { ka_keen \"«@m.sop¦@m.sop¦maqan.sop¦std:maqan¦maqan:m»\" } $E",
    ),
    needing(
        Needs::Module("hawl @f(x) { celi x + $K }\nhawl @g(l) { celi l.aaddin(\"@f\") }\nfasalka @c { door a = @f(1) }"),
        "ka_keen \"@m.sop\" sida @m
hawl @f(x) { celi -x }
fasalka @d ka_dhaxal @m.@c {}
kuceli (i 0 ilaa 3) { qor(@m.@g([i]), [i].aaddin(\"@f\"), cusub @d(), cusub @m.@c()) }",
    ),
    needing(
        Needs::TopLevel,
        "ka_keen \"std:matrix\" sida @m
door @a = [[$K, $k], [$k, $G]]
isku_day { qor(@m.«wareeji(@a)¦isku_dar(@a, @a)¦isku_dhufo(@a, «@a¦2»)¦halbeeg($k)¦goaamiye(@a)¦rogaal(@a)») } $E",
    ),
    needing(
        Needs::TopLevel,
        "ka_keen \"std:diin\" sida @d
@d.«bilow_buuxin()¦midab($z)¦ballac(2)¦qalin_qaad()¦qalin_dhig()¦nadiifi()»
kuceli (i 0 ilaa 3) { @d.«horay(i)¦gadaal($G)¦tag(i, $k)»; @d.«bidix¦midig¦jihee»(90) }
@d.«dhammee_buuxin()¦ku_qor($z)¦kaydi(\"sawir.svg\")»
qor(@d.goob(), @d.jiho(), @d.svg())",
    ),
];
