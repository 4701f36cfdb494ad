//! Unwinding, tail calls, traces and limits.

use super::{Idiom, Needs, idiom, needing};
use crate::Limit;

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "hawl @n(«a¦abn a¦qoraal a»)«¦: abn¦: teed» { «celi a¦celi¦a» }
fasalka @c {
    door f = hawl(«a¦jajab a»): «abn¦qoraal¦@c» { «celi a¦celi¦a» }
    hawl m(«a¦abn a¦@c a»): «abn¦bool¦@c» { «celi a¦celi¦a» }
}
door @o = cusub @c()
kuceli (f ku [@n, @o.f, @o.m, hawl(«a¦teed a»): «abn¦jajab¦walax» { «celi a¦celi¦a» }]) {
    isku_day { qor(«f($v)¦f($v)¦f()¦f($v, $v)¦[$v].aaddin(f)¦{f: f}.f($v)») } $E
}",
    ),
    idiom(
        "hawl @f(n)«¦¦: qoraal» {
    door a = $z + n
    kuceli («i 0 ilaa 2¦i ku [0, 1, 2]») {
        isku_day {
            isku_day {
                haddii (n % 3 == i) { «celi a¦celi a + i¦jooji¦soco¦tuur [a]¦celi n¦a = a - 1¦celi qoraal([a])» }
            } «¦qabo (e) { «tuur n¦celi \"q\" + n¦soco¦qor(i)» } »dhammee { «a += i¦qor([i], $a)¦haddii (n == 4) { «celi \"d\"¦jooji¦soco¦tuur n» }» }
        } «$E¦dhammee { qor(a + \"!\") }¦$E dhammee { a = \"b\" + n }»
    }
    celi a
}
kuceli (n 0 ilaa 5) { isku_day { qor(@f(n)) } $E }",
    ),
    idiom(
        "kuceli (i 0 ilaa 4) {
    isku_day {
        kuceli (j ku [0, 1, 2]) {
            isku_day { haddii (i + j == «2¦3¦4») { «jooji¦soco¦jooji 2¦soco 2¦tuur j» } } dhammee { qor(i, j) }
        }
        «$S¦tuur i»
    } «$E¦$E dhammee { qor(i) }»
}",
    ),
    idiom(
        "hawl @g() { isku_day { tuur [$z + 1] } qabo (e) { celi e } }
hawl @f(n) {
    isku_day { «celi [n, $z + n]¦tuur [n, $z + n]¦celi {a: [n]}¦celi hawl() { celi n }¦celi 2 ^ 70 + n» } dhammee {
        «@g()¦kuceli (i 0 ilaa 1) { isku_day { «soco¦jooji» } dhammee { qor([i]) } }¦isku_day { tuur 1 } qabo (e) {}¦qor([n].aaddin(hawl(x) { celi [x] }))»
    }
}
kuceli (n 0 ilaa 3) { isku_day { qor(@f(n)) } qabo (e) { qor(e) } }",
    ),
    idiom(
        "hawl @h(n) { haddii (n > 3) { «tuur n¦celi n - null¦celi dherer(n)¦celi @h()¦celi n()¦celi [n][n]» } celi n }
hawl @g(n«¦¦, m = @h(n)»)«¦¦: abn» { «celi @h(n)¦celi @h(n) + 1¦celi [n].aaddin(@h)[0]¦isku_day { celi @h(n) } dhammee { qor(n) }» }
hawl @f(n, d) { haddii (d == 0) { celi @g(n) } celi «¦1 + »@f(n, d - 1) }
kuceli (n 0 ilaa 5) { isku_day { qor(@f(n, $k)) } $E }",
    ),
    idiom(
        "door @l = []
hawl @f(n, a, b) {
    «@l.geli(hawl() { celi [n, a] })¦door c = [a]¦@l.geli(hawl() { celi b += 1 })»
    haddii (n == 0) { celi «[a, b]¦teed(a, b)¦@l.dherer()» }
    celi «@f(n - 1, b, a)¦@f(n - 1, a + n, a)¦@g(n - 1)¦@g(n - 1, b, a, n)¦{f: @f}.f(n - 1, b, n)»
}
hawl @g(n, a = $x, b = n, c = [a]) { celi @f(n, b, a) }
qor(@f(«3¦6», $x, $x), @l.aaddin(hawl(f) { celi f() }))",
    ),
    idiom(
        "hawl @f(n«¦¦, a = n») { «haddii (n < 2) { celi «n¦n¦0.5¦4611686018427387904¦[n]» } celi @f(n - 1) + @f(n - 2)¦celi n < 1 ? $x : n + @f(n - 1)» }
qor(@f(«4¦5¦6»))",
    ),
    idiom(
        "door @a = 0
door @b = $G
isku_day {
    kuceli (i 0 ilaa 8) {
        @a += i
        @b += «10 / (5 - i)¦[1, 2, 3, 4, 5][i]¦7 % (i - 4)¦xidid(4 - i)¦qeybi(9, 6 - i)»
        @a *= 2
    }
} $E
qor(@a, @b)",
    ),
];

/// Each would end without its limit too.
pub const LIMITS: &[Idiom] = &[
    needing(
        Needs::Limit(Limit::Depth, 9, 20),
        "door @d = 0
fasalka @c { door a = «1¦@g(1)»; hawl dhis() {} hawl m(n) { celi 1 + @f(n) } }
hawl @g(n) { celi n }
hawl @f(n) {
    @d = n
    haddii (n > 24) { celi 0 }
    celi «1 + @f(n + 1)¦@g(n) + @f(n + 1)¦cusub @c().m(n + 1)¦[n + 1].aaddin(@f)[0]¦@g(@f(n + 1))»
}
kuceli (n ku [22, 21, 20, 0, 12]) { isku_day { qor(@f(n)) } $E; qor(@d) }",
    ),
    needing(
        Needs::Limit(Limit::Depth, 9, 16),
        "hawl @f(n) {
    haddii (n > 20) { celi n }
    isku_day { celi @f(n + 1) } «qabo (e) { celi n }¦dhammee { daabac(n, \"\") }»
}
hawl @g(n) { haddii (n == 0) { celi @f(0) } celi @g(n - 1) }
kuceli (i 0 ilaa 2) { isku_day { qor(@g(i * 9)) } $E }",
    ),
    needing(
        Needs::Limit(Limit::TailCalls, 8, 14),
        "hawl @g(n) { haddii (n > 0) { celi @g(n - 1) } }
hawl @f(n) {
    «daabac(n, \"\")¦@g(3)¦isku_day { @g(n) } qabo (e) { qor(n) }»
    haddii (n == 0) { celi sugan(n) }
    celi «@f¦{f: @f}.f»(n - 1)
}
kuceli (n 7 ilaa 15 :: «1¦2») { isku_day { qor(n, @f(n)) } $E }",
    ),
    needing(
        Needs::Limit(Limit::Callbacks, 4, 8),
        "hawl @f(n) {
    haddii (n == 0) { celi «0¦qiimee(\"1\")» }
    celi «[n - 1].aaddin(@f)¦badal([n - 1], @f)¦[n - 1].habee(@f)¦[n - 1].qaar(@f)¦[n - 1].ururi(hawl(a, x) { celi @f(x) }, 0)»
}
kuceli (n ku [3, 9, 4, 5, 6, 7, 8]) { isku_day { qor(n, @f(n)) } $E }",
    ),
    needing(
        Needs::Limit(Limit::DataDepth, 6, 9),
        "door @a = 1
door @b = 1
kuceli (i 0 ilaa 10) {
    @a = [@a]
    @b = [@b]
    isku_day { «qor(@a)¦qor @a¦qor(@a $C @b)¦qor(\"\" + @a)¦qor(f\"{@a}\")¦qor(json_qor(@a))¦dooro (@a) { xaalad @b { qor(i) } }» } $E
}
@a = @b = 0",
    ),
    needing(
        Needs::Limit(Limit::IntBits, 200, 260),
        "door @a = $D
isku_day { kuceli (i 0 ilaa 9) { «@a *= 4294967296¦@a = @a * @a + 2¦@a = (@a + 3) ^ 2» } } $E
qor(@a)",
    ),
];
