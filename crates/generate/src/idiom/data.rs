//! Shapes, classes, aliases, and data that only one thing keeps alive.

use super::{Idiom, idiom};

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "fasalka @c { «door¦abn¦jajab¦madoor» a = 1; «door¦abn¦jajab» b = 2 }
fasalka @d «¦ka_dhaxal @c »{ «door b = 3; door a = 4¦jajab a = 5¦hawl a() {}¦madoor b = 6¦qoraal a = \"\"» }
hawl @f(o, x) { «celi o.a¦celi o.a + o.b¦celi o.a = x¦o.b += x; celi o.b¦o.c = x; celi o.c¦o.a++¦celi o[\"b\"] = x» }
kuceli (o ku [«cusub @c(), cusub @c(), cusub @c()¦{a: 1, b: 2}, {a: 3, b: 4}, {a: 5, b: 6}», {b: 7, a: 8}, cusub @d(), cusub @c(), {a: 9, b: 0}, $v]) {
    isku_day { qor(@f(o, «1¦2.0¦$x»), o) } $E
}",
    ),
    idiom(
        "door @o = {x: 0, a: 1, b: $x}
kuceli (i 0 ilaa 7) {
    isku_day { «qor(@o.a, @o.b)¦@o.a += i¦@o.b = i¦qor(@o.b, @o.c = i)» } $E
    haddii (i == «3¦4») { «@o.tir(\"x\")¦@o.tir(\"a\")¦@o.nadiifi()¦@o[\"k\" + i] = i¦@o.a = $v¦@o.b = @o.kasaar(\"b\")¦@o = @o.nuqul()¦\
kuceli (k 0 ilaa 40) { @o[\"k\" + k] = k }» }
    haddii (i == 5) { «@o.a = 7¦@o.tir(\"b\")¦@o.y = 1» }
}
qor(@o)",
    ),
    idiom(
        "fasalka @c { door a = 1; hawl m(x) { celi nafta.a + x } hawl n(x) { celi «¦1 + »nafta.m(x) } }
fasalka @d ka_dhaxal @c { «hawl m(x) { celi waalid.m(x) * 2 }¦hawl m(x) { celi hawl() { celi waalid.m(nafta.a) }() }¦door m = 5¦door m = qoraal¦hawl m() {}¦hawl m(x) { celi waalid.z(x) }» }
door @o = cusub @c()
kuceli (i 0 ilaa 7) {
    isku_day { qor(«@o.m(i)¦@o.n(i)¦[i].aaddin(@o.m)¦(@o.m)(i), @o.n == @o.n¦@o.m(@o.a += 1)¦@o.m((@o.m = sugan)(i))») } $E
    haddii (i == 3) { «@o = cusub @d()¦@o.m = hawl(x) { celi -x }¦@o.m = 1¦@o = {m: sugan, n: nooc}» }
    haddii (i == 5) { «@o = cusub @d()¦@o = cusub @c()¦@o.x = 1¦isku_day { @o.tir(\"m\") } $E» }
}",
    ),
    idiom(
        "hawl @f(n, P) {
    fasalka C ka_dhaxal P { «door¦abn» a = n; hawl m() { celi «n¦waalid.m() + n¦nafta.a¦n += 1» } }
    celi C
}
fasalka @c { hawl m() { celi $x } }
door @k = @c
kuceli (i 0 ilaa 5) {
    @k = @f(i, «@c¦@k»)
    door o = cusub @k()
    qor(o.m(), o, waa(o, @c))
}",
    ),
    idiom(
        "fasalka @c { «¦@c next = null¦door l = [$x]» }
fasalka @d ka_dhaxal @c { «¦hawl dhis(a = 1) { nafta.a = a; celi 5 }» }
fasalka @e {}
hawl @f(«@c ¦@d ¦»o)«¦: @c¦: @d» { «celi o¦@c p = o; celi p¦@d p = null; p = o; celi p¦door p = cusub @c(); p.next = o; celi p¦@e = @c; @e p = o» }
kuceli (o ku [cusub @d(), cusub @d(), cusub @d(), cusub @c(), null, cusub @e(), $v]) {
    isku_day { qor(@f(o)) } $E
}",
    ),
    idiom(
        "fasalka @c { «¦door l = [$z + 1]; ¦abn z = 0; »hawl dhis(«¦abn »a) { nafta.a = a; «nafta.b = [a]¦haddii (a == 4) { «tuur a¦nafta.x = a¦celi» } nafta.b = a¦celi qoraal(a)» } }
fasalka @d { «¦door a = 1¦abn a = $v¦door a = nafta.b¦hawl dhaw(a, b = [a]) { nafta.b = b }» }
kuceli (i, C ku tirso([@c, @c, @c, @c, @c, @d, $v])) {
    isku_day { qor(cusub C(«i¦i¦[i]¦»)) } $E
}",
    ),
    idiom(
        "door @l = [$x, $x, $x, $x, $x, $x, $x]
door @b = @l
hawl @f(i) { haddii (i == «3¦4») { «@b.kasaar()¦@b.nadiifi()¦@b.kasaar(0)¦@b.geli(0, $v)¦@b[5] = $v¦@l = [1]¦kuceli (k 0 ilaa 20) { @b.geli(k) }» } celi i }
door @n = 0
isku_day {
    «kuceli (i 0 ilaa 6) { @f(i); qor(@l[i]) }¦kuceli (x ku @l) { qor(x, @f(@n += 1)) }¦kuceli (i 0 ilaa 6) { @l[i] = @f(i) }¦\
intay (@n < dherer(@l)) { qor(@l[@f(@n)]); @n++ }¦qor(@l.«aaddin¦shaandhee¦habee¦dhammaan»(hawl(x) { celi [@f(@n += 1)] }))»
} $E
qor(@l, @b)",
    ),
    idiom(
        "hawl @g(n) { kuceli (i 0 ilaa 1) { door t = [n, \"t\" + i] } celi $z + n }
kuceli (i 0 ilaa 3) {
    «qor([i, [i]], @g(i), {a: [i], b: @g(i)})¦qor((\"a\" + i) + @g(i) + [i])¦kuceli (x ku [[i], @g(i), [@g(1)]]) { qor(@g(2), x) }¦\
kuceli (c ku \"é\" + i) { qor(@g(c)) }¦kuceli (k ku {a: 1}.kudar({b: [i]})) { qor(@g(k)) }¦qor([[i], [2]].aaddin(@g))¦\
qor([3, i, 1].habee(@g))¦qor([1, 2].ururi(hawl(a, x) { celi [a, @g(x)] }, [i]))¦qor((hawl(a) { celi [@g(1), a, i] })([i]))¦\
qor(2 ^ 70 + i + dherer(@g(i)))¦qor(f\"{[i]}{@g(i)}\")¦qor([[i], [1]].shaandhee(@g))¦dooro ([i]) { xaalad [dherer(@g(i))] {} xaalad [i] { qor(i) } }¦\
kuceli (j 2 ^ 64 + i ilaa 2 ^ 64 + 3) { qor(@g(j)) }»
}",
    ),
    idiom(
        "fasalka @c { door l = [$z + 1]; hawl m() { celi nafta.l } }
hawl @f(i) { door a = [i, $z + i]; celi «hawl() { celi a }¦cusub @c().m¦hawl() { celi a = [a[0] + 1] }» }
door @o = {}
kuceli (i 0 ilaa 4) { @o[\"k\" + i] = @f(i) }
kuceli (k ku @o) { qor(k, @o[k](), @o[k]()) }",
    ),
    idiom(
        "door @o = «{a: null}¦[null]»
door @n = null
kuceli (i 0 ilaa 6) {
    @n = «{v: [i], next: @n}¦[\"n\" + i, @n]»
    @o[nooc(@o) == \"teed\" ? 0 : \"a\"] = «@n¦[@o, @n]¦$z + i»
}
qor(@o, @n, @o == @o)",
    ),
    idiom(
        "door @s = «\"\"¦$z»
door @l = []
kuceli (i 0 ilaa «6¦12») {
    «@s += $z¦@s = @s + i¦@s = @s + $z + i¦@s += i == 4 ? \"é\" : \"abcdefgh\"»
    «@l.geli(@s)¦@l.geli(@s + \"!\")¦@l.geli(@s[«-1¦i¦0»])¦haddii (i == 4) { @s = @l[1] } @l.geli(@s)»
}
qor(@s, dherer(@s), @l)",
    ),
    idiom(
        "door @l = [$x]
door @b = @l
kuceli (i 0 ilaa 5) {
    «@l.kudar(«i¦[i]¦i == 4 ? [i] : i»)¦@l += [i]¦@l = @l.kudar(i > 3 ? [i] : i)¦@l.geli(i); @l.kasaar(0)¦@l = @l + [i]»
}
qor(@l, @b)",
    ),
    idiom(
        "door @o = {}
kuceli (k ku [$z, $z, $z, \"a\", $z, \"a\", \"k\" + $k]) { @o[k] = @o.hel(k, 0) + 1 }
kuceli (k ku @o) { «@o.tir(k)¦@o[k + 1] = 0¦@o.nadiifi()¦@o[k] += 1»; qor(k) }
qor(@o)",
    ),
];
