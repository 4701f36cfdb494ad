//! Just enough of something that a backend changes its ways: grows its stack, collects of its own
//! accord, shares a string's buffer, or compiles a loop unasked. These cost more, so they are rare.

use super::{Idiom, idiom};

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "hawl @f(n, a) {
    haddii (n == 0) { «celi a¦tuur a¦celi [a].aaddin(qoraal)» }
    door b = n * 2
    door c = «@f(n - 1, a)¦n % 16 == 1 ? [n - 1].ururi(hawl(x, m) { celi @f(m, a) }, 0) : @f(n - 1, a)»
    celi «b + n¦n % 9 ? c : [b, n]¦c + b»
}
isku_day { qor([1, «40¦70»].aaddin(hawl(n) { celi @f(n, $x) })) } $E",
    ),
    idiom(
        "door @o = «{}¦{a: 1}»
kuceli (i 0 ilaa 52) {
    @o[\"k\" + i] = i
    «@o.a = i¦haddii (i % 7 == 6) { @o.tir(\"k\" + (i - 3)) }¦@o.k0 += @o.dherer()»
}
@o.dherer = «1¦hawl() { celi 1 }»
qor(@o, @o.dherer())",
    ),
    idiom(
        "door @s = $z * «30¦100»
door @l = []
kuceli (i 0 ilaa 5) {
    door old = @s
    «@s += $z¦@s = @s + i¦@s += i == 3 ? \"é\" : \"e\"»
    @l.geli(«old¦old + \"!\"¦[old + i, @s + i]¦@s[i * 7]¦@s[-i]»)
}
qor(@s, @l, @s == @s + \"\")"
    ),
    idiom(
        "door @l = baaxad(«15¦16¦17»)
kuceli (i 0 ilaa 20) { «@l.geli(i)¦@l.kudar(@l.kasaar(0))¦@l.geli(0, i)¦@l[i % 5] = @l.kasaar(0); @l.geli([i])» }
qor(@l, @l[0], @l[-1])",
    ),
    idiom(
        "door @l = []
kuceli (i 0 ilaa 3) {
    @l.geli(«[i, $z + i]¦{a: [i]}¦hawl() { celi i }¦2 ^ 70 + i»)
    qor([i], dherer(\"x\" * 300000), $a)
}
qor(@l)",
    ),
    idiom(
        "hawl @f(x) { celi «x + 1¦x % 7¦x * 0.5» }
door @a = $k
door @l = [1, 2]
kuceli (i 0 ilaa «300¦300¦1500») {
    «@a += i¦@a = @f(@a)¦@l[i % 2] += @a¦@a = @a % 1000 + @l[1]»
    haddii (i == «256¦290¦1400») { «@a = $G¦@a = 9223372036854775000¦@f = sugan¦@l[1] = $G¦$S» }
}
qor(@a, @l)",
    ),
    idiom(
        "$L
isku_day {
    kuceli (n 0 ilaa 1200) {
        door i = n % 6
        $A
        haddii (n == «700¦1190») { «$H¦$H¦jooji» }
        $A
        haddii (i == 5) { @a %= 1000003; @b %= 1009 }
    }
} $E
qor(@a, @b, @c, @l, @o)",
    ),
    idiom(
        "hawl @f(a, b, c, d, e, f, g, h = $x, i = [a, h]) { celi [i, h, g, f, e, d, c, b, a] }
kuceli (i 0 ilaa 3) { qor(@f(i, $q, $x, $i, 5, $z, [i]«¦, 8¦, 8, 9»)) }
qor([$i, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, \
4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2, 3, 4, 5, $q, $i])",
    ),
];
