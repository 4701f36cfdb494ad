//! The operators and builtins, as templates by the type of their result.

use crate::Feature::{self, Chance, Effects, Floats, Lists, Objects, Strings};
use crate::types::Type;

pub struct Recipe {
    pub template: &'static str,
    pub hazard: Hazard,
    pub needs: Option<Feature>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Hazard {
    None,
    /// The result can be twice the size of an operand.
    Grows,
    /// Some operands raise an error.
    Fails,
}

const fn safe(template: &'static str) -> Recipe {
    Recipe { template, hazard: Hazard::None, needs: None }
}

const fn grows(template: &'static str) -> Recipe {
    Recipe { hazard: Hazard::Grows, ..safe(template) }
}

const fn fails(template: &'static str) -> Recipe {
    Recipe { hazard: Hazard::Fails, ..safe(template) }
}

const fn with(feature: Feature, template: &'static str) -> Recipe {
    Recipe { needs: Some(feature), ..safe(template) }
}

/// The operators, and the builtins that backends give paths of their own.
pub fn operations(ty: Type) -> &'static [Recipe] {
    match ty {
        Type::Int => INT_OPERATIONS,
        Type::Float => FLOAT_OPERATIONS,
        Type::Number => NUMBER_OPERATIONS,
        Type::Text => TEXT_OPERATIONS,
        Type::Bool => BOOL_OPERATIONS,
        Type::List(_) => LIST_OPERATIONS,
        Type::Scalar | Type::Any => SCALAR_OPERATIONS,
        _ => &[],
    }
}

pub fn library(ty: Type) -> &'static [Recipe] {
    match ty {
        Type::Int => INT_LIBRARY,
        Type::Float | Type::Number => FLOAT_LIBRARY,
        Type::Text => TEXT_LIBRARY,
        Type::Bool => BOOL_LIBRARY,
        Type::List(_) => LIST_LIBRARY,
        Type::Scalar => SCALAR_LIBRARY,
        Type::Any => ANY_LIBRARY,
        _ => &[],
    }
}

const INT_OPERATIONS: &[Recipe] = &[
    safe("$i + $i"),
    safe("$i - $i"),
    safe("$i «+¦-» $K"),
    safe("$K «+¦-» $i"),
    safe("$i + $i * $k - $i"),
    safe("«$i * «2¦3¦-1¦10¦0¦1000003»¦«2¦-3¦1¦4096» * $i»"),
    grows("«$i * $i¦$i * $i¦$i * $K¦$K * $i¦$i ^ «2¦3¦$k»¦«2¦(-3)» ^ ($i % 70)»"),
    safe("«$i¦$i¦$K» % $d"),
    safe("«-$i¦-$i¦+$i¦sugan($i)»"),
    safe("«qeybi($i, $d)¦qeybi($i, $d)¦yar($i, $i)¦weyn($i, $i)»"),
    fails("«$i % $i¦qeybi($i, $i)¦«daji¦kor¦duub¦abn»($n)»"),
    with(Floats, "«daji¦daji¦kor¦duub¦abn»(«$F¦$F¦$i»)"),
    with(Lists, "«dherer($l)¦$l.dherer()¦$l.ururi($R, $i)»"),
    with(Strings, "«dherer($s)¦$s.dherer()¦lambar($s[«0¦-1»])»"),
];

const FLOAT_OPERATIONS: &[Recipe] = &[
    safe("$f «+¦-¦*» $f"),
    safe("«$f «+¦-¦*» $n¦$n «+¦-¦*» $f»"),
    safe("«$n «+¦-¦*¦/¦%» $G¦$G «+¦-¦*» $n»"),
    safe("«$f «+¦-¦*» $K¦$K «+¦-¦*» $f»"),
    safe("«$n¦$i¦$K¦$G» / $d"),
    safe("«$f % $d¦$f * $f + $f¦$f ^ «2¦3¦$k»¦sugan($f) ^ 0.5¦2 ^ -($i % 5 + 1)»"),
    safe("«-$f¦sugan($f)¦xidid(sugan($n))¦jajab($n)¦qeybi($f, «$d¦$G»)»"),
    fails("«$n / $n¦$f % $n¦xidid($n)¦$f ^ $f¦qeybi($f, $n)»"),
];

const NUMBER_OPERATIONS: &[Recipe] = &[
    safe("$n «+¦-» $n"),
    safe("«$n «+¦-» $K¦$K «+¦-» $n¦$n * «2¦3¦-1»¦2 * $n»"),
    grows("«$n * $n¦$n ^ 2»"),
    safe("«$n % $d¦-$n¦sugan($n)¦qeybi($n, $d)¦yar($n, $n)¦weyn($n, $n)»"),
];

const TEXT_OPERATIONS: &[Recipe] = &[
    safe("«$s + $z¦$z + $s¦$s + $i % 1000¦$f + $s¦$z + $i»"),
    grows("«$s + $s¦$s + $a¦$q + $s¦$s + $s + $q¦$i + $i + $s¦$s * 2¦«1¦3» * $s»"),
    safe("«$s[«0¦-1»]¦($s + \"aé\")[$i % 3]¦qoraal($n)¦nooc($a)»"),
    fails("$s[$i]"),
];

const BOOL_OPERATIONS: &[Recipe] = &[
    safe("$n $C $n"),
    safe("«$n $C «$K¦$G»¦«$K¦$G» $C $n»"),
    safe("$a «==¦!=» «$a¦$a¦$v¦null»"),
    safe("«!$a¦bool($a)¦$a && $a¦$a || $a¦$c && $c¦$c || $c¦!$c»"),
    with(Strings, "«$s $C $s¦$s $C $z»"),
    with(Lists, "«$I $C $I¦$l == $l¦$l.leeyahay($t)»"),
    fails("$q $C $q"),
];

const LIST_OPERATIONS: &[Recipe] = &[
    grows("«$l + $l¦$l + [$t]¦[$t] + $l¦$l * 2¦2 * [$t]»"),
    safe("«$l.aaddin($M)¦$l.nuqul()¦$l.jar(0, 3)¦$l.habee($Y)»"),
];

const SCALAR_OPERATIONS: &[Recipe] =
    &[with(Objects, "$o.hel($y«¦, $q»)"), fails("«$q «-¦/¦%» $q¦-$q¦$o[$y]¦$o.x¦$q + $K»")];

const INT_LIBRARY: &[Recipe] = &[
    safe("«$l.tiri($t)¦$s.tiri($z)¦$s.raadi($z«¦, \"dambe\"»)¦$o.dherer()¦dherer($o)»"),
    safe(
        "«abn(\" 42 \")¦abn($c)¦abn(qoraal($i))¦duub($i, -1)¦«yar¦ugu_weyn»($I)¦awood($i % 9, $k)»",
    ),
    safe(
        "«qiimee(\"2 ^ 5 + dherer('abc')\")¦qiimee(\"hawl(x) { celi x + 1 }\")($i)¦json_akhris(json_qor($i))»",
    ),
    with(Chance, "«xul(1, 6)¦xul($I)»"),
    with(Effects, "«dherer(amarro())¦abn(wakhtiga() * 0)»"),
];

const FLOAT_LIBRARY: &[Recipe] = &[
    safe("«sin($F)¦cos($F)¦tan($F)¦cot($G)¦sin(0.5, \"rogan\")¦tan($f, \"rogan\")¦xagal($n, $n)»"),
    safe(
        "«loog(sugan($i) + 1«¦, 2¦, 10»)¦joogto(«\"pi\"¦\"e\"»)¦duub($f, $j)¦jibbaar($f, $k)¦jajab(\"1e3\")»",
    ),
    fails("«loog($n)¦sin($f)¦jajab($s)»"),
    with(Chance, "xul()"),
];

const TEXT_LIBRARY: &[Recipe] = &[
    safe("«$s.«weyn¦yar¦hore¦dambe»()¦$s.hel($i, $z)¦$s.jar(0, $k + 1)¦xaraf($i % 900 + 33)»"),
    grows(
        "«$s.beddel($z, $z«¦, 2¦, null»)¦$s.beddel_dhammaan(\"a\", $z)¦$s.kuceli(2)¦$z.kudar($W)»",
    ),
    grows("«$l.mideeya(\"-\")¦qoraal([$a])¦json_qor(«$I¦$s¦{a: $i}»«¦, 1»)¦qaabee($a, \"*^7\")»"),
    safe("«qaabee($i, \"«+,d¦x¦08b¦>6¦.1f»\")¦qaabee($f, \"«.2f¦e¦.0%¦+»\")»"),
];

const BOOL_LIBRARY: &[Recipe] = &[
    safe("$s.«leeyahay¦bilow¦dhamaad»($z)"),
    safe("«$l.dhammaan($P)¦$l.qaar($P)¦$o.leeyahay(«$y¦\"a\"»)»"),
    with(Effects, "fayl_jiraa(\"xog.txt\")"),
];

const LIST_LIBRARY: &[Recipe] = &[
    grows("«$l.midee($l)¦$l.kudar($l)¦$l.shaandhee($P) + $l¦shaandhee($P, $l) + $l»"),
    safe("«badal($l, $M)¦badal($M, $l)¦$l.rog()¦teed($t, $t)¦$l.jar(-2)¦$l.kala_sooc($Y)»"),
];

const SCALAR_LIBRARY: &[Recipe] = &[
    safe("«$l.raadi($t)¦$I.hel($i)¦$s.masax()¦$s.jar($j, $k)¦$o.kasaar($y)¦hubi($k + 1)»"),
    fails("«hubi($c)¦hubi($i, $i)¦abn($s)¦lambar($s)¦xaraf($i)¦qiimee(\"«1 / 0¦x¦1 +»\")»"),
];

const ANY_LIBRARY: &[Recipe] = &[
    safe("«$o.fure()¦$o.qiime()¦$o.lamaane()¦$o.nuqul()¦$o.kudar($o)¦walax()¦{x: $i}.nadiifi()»"),
    safe(
        "«baaxad($k)¦xid($j, 7, $D)¦ururso($I)¦tirso($l«¦, $K»)¦$l.shaandhee($P)¦$l.nuqul().nadiifi()»",
    ),
    safe(
        "«$s.qeybi(«¦\"\"¦\",\"»)¦$l.jar($j, $j)¦$l * $j¦json_akhris(\"[1, 2.0, {}, null]\")¦$I.nuqul().habee()»",
    ),
];

/// Each is safe beside any operator. None is a string or a list, which `*` would blow up.
pub const FAULTS: &str = "«null¦run¦2.5¦{}¦maqan¦(maqan = $i)¦($i / 0)¦($i % 0)¦($i - $z)¦(-$z)¦($i < null)¦\
    $I[9000]¦$I[0.5]¦$I[$z]¦$I[$K * 9000 + 9000]¦(run)[0]¦$o.maqan¦$o[1]¦$I.a¦$o.maqan($i)¦$o.maqan.a¦(null)($i)¦\
    dherer()¦dherer($i)¦(hawl(x) {})()¦(hawl() {})($i)¦(cusub qor($i))¦($z[0] = $z)¦($I[9000] = $i)¦\
    ((run).a = $i)¦(true = $i)¦(10 ^ 400 + 0.5)¦((-8) ^ 0.5)¦[].kasaar()¦{maqan: 1}.maqan()¦nafta.maqan»";
