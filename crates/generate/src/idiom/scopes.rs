//! Which variable a name means, when it is read, and how long it lives.

use super::{Idiom, Needs, idiom, needing};

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "door @l = []
kuceli («i 0 ilaa 4¦i ku [0, 1, 2, 3, 4]¦door i = 0; i < 5; i++») {
    door a = «i * 10¦$z + i¦$i»
    @l.geli(hawl() { celi «[i, a]¦a += 1¦i¦hawl() { celi a += i }()» })
    «a += 1¦haddii (i == 2) { «soco¦jooji» }¦isku_day { haddii (i == 3) { «soco¦jooji» } } dhammee { a += 2 }¦$S»
    a += «i¦1»
}
kuceli (f ku @l) { qor(f(), f()) }",
    ),
    idiom(
        "door @l = []
kuceli (i 0 ilaa 4) {
    isku_day {
        door a = $x
        @l.geli(hawl() { celi a += i })
        haddii (i % 2 == 1) { «tuur a¦soco¦a = a - null» }
    } qabo (e) {
        door b = $x
        @l.geli(hawl() { celi [b, nooc(e)] })
    }
}
qor(@l.aaddin(hawl(f) { celi [f(), f()] }))",
    ),
    idiom(
        "door @a = $x
«kuceli (i 0 ilaa 4) ¦»{
    hawl f() { celi «@a¦@a = $x¦@a += 1¦hawl() { celi @a }()¦waalid::waalid::@a» }
    isku_day { qor(@a, f()) } $E
    «door¦door¦madoor» @a = «$x¦@a + 1»
    isku_day { qor(f(), @a, waalid::@a) } $E
}
qor(@a)",
    ),
    idiom(
        "door @l = []
kuceli (i 0 ilaa 5) {
    @l.geli(hawl() { celi @a })
    haddii (i == «1¦3¦4») { soco }
    door @a = i
}
kuceli (f ku @l) { isku_day { qor(f()) } $E }",
    ),
    idiom(
        "isku_day {
    «door¦abn¦jajab» a = $k
    hawl put(x) { isku_day { qor(a «=¦=¦+=» x) } $E }
    kuceli (x ku [1, 2.0, 3, $v]) { put(x) }
    «jajab a = 1¦qoraal a = $z¦door a = a¦madoor a = 2¦abn a = 4.0¦$T a = $v¦hawl a() {}»
    kuceli (x ku [1, 2.5, $z, $v]) { put(x) }
    «qor(a)¦a = $v¦$T a = $v»
    qor(a)
} $E",
    ),
    idiom(
        "hawl @f(«a¦abn a¦jajab a»«¦, b = hawl() { celi a }») {
    door g = hawl() { celi a }
    «a += 1¦door a = $z¦jajab a = a¦{ door a = 5; waalid::a += a }¦madoor a = a * 2»
    celi [g(), a]
}
kuceli (i 0 ilaa 4) { qor(@f(i)) }",
    ),
    idiom(
        "hawl @f(n) {
    door a = n
    celi [hawl() { celi hawl() { celi a += «1¦n¦0.5» } }(), hawl() { celi a }]
}
door @p = @f($i)
door @q = @f($x)
kuceli (i 0 ilaa 4) { qor(@p[0](), @q[i % 2](), @p[1]()) }",
    ),
    idiom(
        "door @a = $k
door @l = [1, 2, 3]
hawl @f() { celi @a = (@a + 1) % 3 }
kuceli (i 0 ilaa 4) {
    «qor(@a $O (@f() + 1), @a)¦qor(@a, @f(), @a)¦@l[@a % 3] = @f()¦@a += @f()¦@l[@f()] += @a¦qor([@a, @a = i, @a], {a: @a, b: @f()})¦\
@a = [@a, @f(), @a][i % 3]¦qor(f\"{@a} {@f()} {@a}\")¦qor(@l[(@l = [i, 7, 8])[0] % 3])¦@l[0] += (@l = [i, 5, 6])[1]¦\
haddii (@a $C @f()) { qor(i) }¦dooro (@a) { xaalad @f() { qor(0) } xaalad @a { qor(1) } }¦kuceli (j @a ilaa @f()) { qor(j) }»
}
qor(@a, @l)",
    ),
    idiom(
        "hawl @f(a, b) {
    «a = b - a * (a = 2)¦a += (a = b)¦b = a + (a += 1) + a¦a = [b, a]¦a = {a: b, b: a}¦a = b && a¦a = !b || a¦a = (b = a) + b¦\
a = b ? a + 1 : a¦a = b + 1 + a¦a = weyn(b, a)¦a = f\"{b}{a}\"¦b = a $C (a = b)¦isku_day { a = b + 1 - null } qabo (e) {}¦\
door l = [a, 0]; l[a % 2] = (a = b); b = l¦door o = {a: a}; door p = o; o.a = (o = {a: b}).a + 1; a = [o, p]¦\
door g = sugan; a = g(g = -b)¦door l = [a]; door m = l; l.geli(l = b); a = [l, m]»
    celi [a, b]
}
kuceli (i 0 ilaa 4) { qor(@f(i, $k)) }",
    ),
    idiom(
        "{
    hawl f(x) { celi «dherer([x])¦sugan(x)¦[dherer, sugan]» }
    door «dherer¦sugan» = $v
    door «sugan¦dherer» = «$v¦hawl(x) { celi 7 }»
    kuceli (i 0 ilaa 5) {
        isku_day { qor(«f(-i)¦dherer([i]), sugan(-i)») } $E
        haddii (i == 3) { isku_day { «dherer¦sugan» = «$v¦nooc» } $E }
    }
}",
    ),
    idiom(
        "{
    hawl even(n) { haddii (n == 0) { celi run } celi «odd(n - 1)¦!!odd(n - 1)» }
    «isku_day { even(1) } $E¦$S»
    hawl odd(n) { haddii (n == 0) { celi been } celi even(n - 1) }
    qor(even(«6¦7»), odd(3))
}",
    ),
    needing(
        Needs::TopLevel,
        "kuceli (i 0 ilaa 3) { isku_day { qor(@f(i)) } $E }
«door¦abn¦madoor» @a = $k
hawl @f(x) { celi «x + 1¦x + @a¦@a = x» }
kuceli (i 0 ilaa 3) { isku_day { qor(@f(i), [i].aaddin(\"@f\")) } $E }
«hawl @f(x) { celi -x }¦@f = qoraal¦door @f = 1»
isku_day { qor([1, 2].aaddin(\"@f\"), @f(1)) } $E",
    ),
    needing(
        Needs::TopLevel,
        "hawl @f(x) { celi [kor(x), xidid(x), duub(x)] }
kuceli (i 0 ilaa 3) { qor(@f(i)) }
door «kor¦xidid¦duub» = «hawl(x, y = 0) { celi 2 }¦5»
kuceli (i 0 ilaa 3) { qor(@f(i), kor(0.5)) }",
    ),
];
