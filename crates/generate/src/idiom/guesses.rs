//! One operation, warmed up on one kind of value and then given others.

use super::{Idiom, idiom};

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "hawl @f(a, b) { «celi a $O b¦celi a $O b¦haddii (a $C b) { celi 1 }¦celi !(a $C b) ? a : b¦a «+¦-¦/¦%»= b; celi a» }
kuceli (a, b ku [[$x, $x], [$x, $x], [$x, $x], [$x, $w], [$w, $x], [$u, $u], [$w, $w], [$x, $x]]) {
    isku_day { qor(@f(a, b)) } $E
}",
    ),
    idiom(
        "kuceli (a ku [$x, $x, $x, $x, $u, $u, $w, $w, $x]) {
    isku_day { qor(«a $O «$K¦$u¦$x¦$v»¦«$K¦$u¦$x¦$v» $O a¦a $C «$K¦$u» ? 1 : 2¦«$K¦$u» $C a ? 1 : 2¦-a¦+a¦!a¦a $O a») } $E
}",
    ),
    idiom(
        "hawl @f(a, b) { celi «a * b¦a * b¦a * $u¦$u * a¦a - b¦a + b¦a % b¦a / b¦a ^ «2¦3¦-1¦0.5»¦qeybi(a, b)¦qeybi(a, $D)¦a % $D¦a * b + a¦-a» }
kuceli (a, b ku [[$K, 2], [$K, 3], [$K, $D], [$u, $D], [$u, $u], [$K, $u], [-9223372036854775807 - 1, -1]]) {
    isku_day { qor(@f(a, b)) } $E
}",
    ),
    idiom(
        "hawl @f(a) { celi «dherer¦xidid¦daji¦kor¦duub¦sugan¦abn¦jajab¦qoraal¦bool¦nooc¦lambar¦xaraf¦sin¦cos»(a) }
kuceli (a ku [$x, $x, $x, $u, $u, $w, $w]) {
    isku_day { qor(@f(a)) } $E
}",
    ),
    idiom(
        "hawl @f(«¦abn ¦jajab ¦qoraal ¦bool ¦teed ¦walax »a«¦, jajab b = a»)«¦: abn¦: jajab¦: qoraal¦: teed» { «celi a¦celi a¦celi a / 2¦a += 1; celi a¦haddii (a) { celi a }» }
kuceli (a ku [$x, $x, $x, $u, $w, $w]) {
    isku_day { qor(@f(a)) } $E
}",
    ),
    idiom(
        "«abn¦jajab¦door» @a = $k
kuceli (b ku [1, 2, 3, 4, $u, 1, $w, 2]) {
    isku_day { «@a «+¦-¦/¦%»= b¦@a = b¦@a = @a «+¦-» b¦qor(@a = b)¦@a = b; @a«++¦--»» } $E
    qor(@a)
}",
    ),
    // Two numbers picked apart are seldom so near that rounding one changes the answer.
    idiom(
        "hawl @f(a, b) { celi «[a $C b, b $C a]¦[a $C b, b $C a]¦[a $O b, b $O a]¦[a $C b ? 1 : 2, [a] == [b], weyn(a, b)]» }
kuceli (a ku [1, 2, 3, $u, $u, «¦-»9007199254740993, «9223372036854775807¦-9223372036854775807¦9007199254740995»]) {
    isku_day { qor(@f(a, «jajab(a)¦jajab(a)¦a + 1¦jajab(a - 1)¦-a»), a $C «9007199254740992.0¦9223372036854775808.0¦$u») } $E
}",
    ),
    // A compiler may work out a type, and leave out its check.
    idiom(
        "kuceli (i 0 ilaa 3) {
    «abn a = i¦jajab a = i¦qoraal a = $z¦teed a = [i]¦door a = $x¦madoor a = $v»
    «abn b = «2¦-1¦i + 1»¦jajab b = $G¦door b = $v»
    «haddii (i == 1) { isku_day { «a¦b» = $v } $E }¦«door¦abn¦jajab» b = «2¦-2.0»¦qor(a)»
    isku_day {
        «abn¦jajab¦abn¦jajab¦qoraal¦bool» c = «a «$O¦*¦^» b¦b «$O¦^» «2¦-1¦0.5»¦«2¦1.0» «$O¦^» b¦-a¦i ? a : b¦a = b¦a || b¦sugan(a)¦qeybi(a, b)¦i»
        qor(c)
        «c «+¦-¦/¦%»= b¦c++¦c = i¦a «+¦/»= c¦c = b ^ «-1¦2»»
        qor(a, c)
    } $E
}",
    ),
    idiom(
        "{
    «abn¦door¦madoor» a = «2¦-3¦7»; «abn¦door¦madoor» b = «-1¦-2¦3»; «jajab¦door¦madoor» c = $G
    isku_day { abn r = «a¦2» «+¦-¦*¦/¦%¦^» «b¦-1¦c»; qor(r) } $E
    isku_day { jajab r = «a¦c» «+¦-¦*¦/¦%¦^» «b¦a¦c»; qor(r) } $E
    isku_day { «abn¦jajab» r = a; r «= r ^¦+=¦*=¦/=¦%=» «b¦c»; qor(r) } $E
    isku_day { «qoraal¦bool¦teed¦abn» r = «$z¦[a]¦a» «+¦*¦<¦&&¦||» «a¦$z¦[b]»; qor(r) } $E
}",
    ),
    idiom(
        "«door¦abn» @a = «9223372036854775802¦9223372036854775790¦-9223372036854775802¦3¦2147483644¦144115188075855872»
door @b = $x
kuceli (i 1 ilaa 9) {
    @b = «i¦@b + i¦@a¦[@a]¦@a % 7»
    «@a += i¦@a -= i¦@a++¦@a--¦@a *= «2¦-3¦4099»¦@a = @a + @a¦@a = i - @a¦@a = 1 + @a¦@a = @a * i»
    «$S¦haddii (i == 7) { @a %= 1000 }¦haddii (@a $C $K) { soco }»
}
qor(@a, @b)",
    ),
    idiom(
        "door @a = $x
door @b = $k
door @c = $G
kuceli (i 0 ilaa 7) {
    «@c += i¦@c = @c * 0.5 + @b¦door t = @a; @a = @b; @b = t¦@b += i»
    haddii (i == «3¦4¦5») { «@a¦@a¦@b¦@c» = «$u¦$z¦$G» }
    @a = @a + «1¦i¦@b¦0.5»
}
qor(@a, @b, @c)",
    ),
    idiom(
        "hawl @f(l, i) { «celi l[i]¦celi l[i]¦celi l[«0¦1¦2¦-1»]¦l[i] = i; celi l¦l[i] += 1; celi l¦l[«0¦2»] = i; celi l¦l[i]++; celi l» }
kuceli (l, i ku [[[$x, $x], 0], [[$x, $x], 1], [[$x, $x, $x], 2], [[1, 2, 3], «3¦-3¦-4¦-1»], [$I.nuqul(), $w], [$v, $j], [{a: 1}, \"a\"], [$z, $j]]) {
    isku_day { qor(@f(l, i)) } $E
}",
    ),
    idiom(
        "hawl @f(o) { celi o.«dherer()¦leeyahay(\"a\")¦hel(«0¦\"a\"»)¦jar(1)¦nuqul()¦kudar(«1¦[\"b\"]»)¦kasaar()¦hore()¦geli(2)» }
kuceli (o ku [«[1], [2], [3]¦\"a\", \"b\", \"c\"¦{a: 1}, {a: 2}, {a: 3}», $v, $z, {dherer: hawl() { celi 9 }, kudar: 1}, [4, 5]]) {
    isku_day { qor(@f(o), o) } $E
}",
    ),
    idiom(
        "door @o = {}
kuceli (i 1 ilaa «2¦60») { @o[\"k\" + i] = i }
kuceli (v ku [1, 2, 3, «hawl() { celi 9 }¦$v¦nooc», 4, $v]) {
    @o[\"«dhe¦dhe¦k»\" + \"rer\"] = v
    «¦@o[\"k\" + 1] = 0¦@o.tir(\"k2\")»
    isku_day { qor(@o.dherer()) } $E
}",
    ),
    idiom(
        "door @f = «hawl(x) { celi x + 1 }¦sugan¦hawl(x, y = 2) { celi x * y }»
hawl @g(x) { celi «@f(x)¦@f(x) + 1¦[@f(x), x]» }
kuceli (i 0 ilaa 7) {
    isku_day { qor(«@f¦@g»(i)) } $E
    haddii (i == «3¦4») { @f = «hawl(x) { celi x * 0.5 }¦qoraal¦hawl() {}¦$v¦hawl(x, y = $i) { celi y }¦hawl(x) { tuur x }» }
}",
    ),
    idiom(
        "hawl @f(n) { celi hawl(x) { celi «x + n¦n += x¦n» } }
kuceli (f ku [@f(1), @f(2), @f(3), @f(4), @f($G), @f($z), @f($K)]) { qor(f(1), f($K)) }",
    ),
    idiom(
        "kuceli (a, b, c ku [[1, 3, 1], [0, 2, 1], [1, 4, 2], [3, 1, -1], [$v, 3, 1], [1, $v, 1], [1, 3, $v], [0, 1, 0.5]]) {
    isku_day { kuceli (i a ilaa b«¦ :: c¦ :: c») { daabac(i, \"\") } } $E
}",
    ),
    idiom(
        "kuceli (s ku [[1, 2], [3, 4], [5, 6], $v, $z, {a: 1, b: 2}, [[1, 2], [3]], $I.jar(0, 4)]) {
    isku_day { kuceli («x¦x¦x, y» ku s) { daabac(x, \"\") } } $E
}",
    ),
];
