//! Quiet loops that give a speculating compiler every reason for a guess, and then prove it wrong.
//!
//! Nothing prints inside them, so values stay unboxed and calls can be inlined. What a compiler
//! fails to write back shows when the state is printed after the loop.

use super::{Idiom, idiom};

/// `$L` declares what the other holes of this file work on. They also need a counter `i`.
pub const STATE: &str = "«door¦door¦abn» @a = «$k¦$k¦$k¦9223372036854775790¦-9223372036854775790»
door @b = «$k¦$k¦$G»
«door¦door¦jajab» @c = $G
door @l = «[1, 2, 3, 4]¦[1, 2, 3, 4]¦[0.5, 1.5, 2.5, 3.5]¦[1, 0.5, 2, 3]»
door @o = {x: $k, y: $G}
door @f = «hawl(x) { celi «x + 1¦x * 2¦x - 0.5¦x % 5¦-x¦x $C 3 ? x : 1¦12 / (x - 7)» }¦sugan¦\
hawl(x, y = 2) { door z = x + y; celi z - 1 }¦hawl(x) { haddii (x $C 4) { celi 0 } celi sugan(x) }¦\
hawl(x) { celi «@b += 1¦x + @a¦@l[1] = x¦@o.x += 1¦@l[3]» }¦\
hawl(x) { haddii (x == 6) { «@l.kasaar()¦@l = [0.5]¦@o.tir(\"x\")¦@b = 0.5¦@f = daji¦tuur x» } celi x }»";

/// `$N`
pub const OPERAND: &str =
    "«i¦i¦i¦@a¦@a¦@a¦@b¦@b¦@c¦$k¦$K¦$G¦@l[i % 4]¦@l[«0¦3¦-1»]¦@o.x¦@o.y¦@f(i)¦@f(@a)¦dherer(@l)»";

/// `$B`. No product has two large factors, so a number grows by a few bits at a time.
pub const NUMBER: &str = "«$N¦$N + $N¦$N + $N¦$N - $N¦$N * «2¦3¦-1¦0.5¦i»¦$N * $N % 1009¦$N % «$D¦(i + 1)»¦$N / 2 % «2¦3¦7.0»¦\
$N / «2¦$D¦(i - 7)»¦qeybi($N, «$D¦i - 7»)¦-$N¦$N $C $N ? $N : $N¦«sugan¦daji¦jajab¦@f»($N)¦xidid(«i¦7 - i»)¦\
«yar¦weyn»($N, $N)¦$N + @f($N)¦(@b = $N) + $N»";

/// `$A`
pub const STEP: &str = "«@a += i¦@a «=¦+=¦-=» $B¦@b = $B¦@b «=¦+=¦-=» $B¦@c «=¦+=» $B¦@a«++¦--»¦\
@l[i % 4] «=¦+=» $B¦@o.«x¦y» «=¦+=» $B¦door t = @a; @a = @b; @b = t¦door t = $B; @b = t + t¦\
haddii ($N $C $N«¦ && $N $C $N¦ || !$N») { $A }¦haddii (i % «2¦3» == 0) { $A } ugudambeyn { $A }¦\
kuceli (j «0 ilaa 1¦i ilaa i + 1¦ku [1, 2]») { @b += j; $A }¦isku_day { $A } «qabo (e) { @b = i }¦dhammee { @c += 1 }»¦\
«@o = {x: $B, y: @c}¦@l = [$B, i, @l[0], 1]¦@l.geli($B); @l.kasaar(0)¦@b = [$B, \"n\" + i][0]»¦\
dooro (i % 3) { xaalad 0 { $A } xaalad 1 { @b = $N } }»";

/// `$H`. It stores no text or list in a number's place, since sums would double it.
pub const SURPRISE: &str = "«@b = $G¦«@a¦@b¦@c¦@l[«0¦3»]¦@o.x¦@o.y» = «$u¦$u¦$G¦$k¦null¦run»¦\
@a = «9223372036854775806¦-9223372036854775807¦4611686018427387904»¦\
@f = «daji¦hawl(x) { celi x / 2 }¦hawl(x) { celi @a += 1 }¦hawl(x) {}¦hawl(x) { tuur x }¦1»¦\
«@l.kasaar()¦@l.nadiifi()¦@l = @l.kudar(baaxad(20))¦kuceli (k 0 ilaa 16) { @l.geli(k) }¦@l = {}»¦\
«@o = {y: 1, x: 2.5}¦@o.z = 1¦@o.tir(\"x\")¦@o[\"k\" + i] = i¦@o = null»¦tuur @a»";

pub const IDIOMS: &[Idiom] = &[
    idiom(
        "$L
isku_day {
    kuceli («i 0 ilaa 11¦i ku baaxad(12)¦door i = 0; i < 12; i++») {
        $A
        haddii (i == «5¦8¦10») { «$H¦$H¦$H¦jooji¦soco¦@b = $v; jooji» }
        $A
        $A
    }
} $E
qor(@a, @b, @c, @l, @o)",
    ),
    // The loop is entered again after it has been left.
    idiom(
        "hawl @g(n) {
    $L
    isku_day {
        kuceli (i 0 ilaa «5¦7¦n») {
            $A
            haddii (i == n) { «$H¦$H¦jooji¦celi [@a, @b, @c]¦celi @f(@b)» }
            $A
        }
    } $E
    celi [@a, @b, @c, @l, @o]
}
kuceli (n ku [9, 4, 9, 2]) { qor(@g(n)) }",
    ),
    // A hot function, whose state is its caller's.
    idiom(
        "$L
hawl @g(i) { $A; «celi $B¦celi @f($N)¦$A» }
door @r = []
kuceli (i 0 ilaa 11) {
    isku_day { @r.geli(@g(i)); haddii (i == «5¦8») { $H } } $E
}
qor(@r, @a, @b, @c, @l, @o)",
    ),
    // A loop of tail calls, whose state is in its parameters.
    idiom(
        "$L
hawl @g(i, @a, @b, @c) {
    haddii (i == 11) { celi [@a, @b, @c] }
    $A
    haddii (i == «5¦8») { $H }
    celi @g(i + 1, «@a, @b, @c¦@b, @a, @c¦@b, @c, @a¦$B, @a, $B»)
}
isku_day { qor(@g(0, @a, @b, @c)) } $E
qor(@l, @o)",
    ),
    idiom(
        "$L
door @r = null
isku_day {
    kuceli (n 0 ilaa 3) {
        door i = n
        intay (i < 6) {
            i++
            $A
            haddii (n == 2 && i == 5) { «jooji¦jooji 2¦soco 2¦$H¦@r = @b; jooji 2» }
            «@r = i¦@r = @a¦@r = @c¦@r = i $C 4¦haddii (i == 4) { @r = [@b] }»
        }
        $A
    }
} $E
qor(@r, @a, @b, @c, @l, @o)",
    ),
    // Small callees, two deep, that fail or change course where they would be inlined.
    idiom(
        "hawl @h(x, y) { «celi x + y¦celi x * y¦celi x % y¦celi x $C y¦x += y; celi x¦haddii (x $C y) { celi y } celi x - y¦celi [x, y]» }
hawl @g(x, y) { «celi @h(x, y)¦celi @h(y, x)¦door z = x + 1; celi [@h(z, y), z][«0¦1»]¦@h(x, 1); celi @h(x, y)» }
door @a = 0
door @b = $x
door @r = []
kuceli (i 1 ilaa 10) {
    @a += i
    isku_day { @r.geli(«@g(@a, i)¦@g(i, @b)¦@a + @g(@b, 2)¦@g(i, 7 - i)¦@h(@g(@b, 1), 2)») } $E
    haddii (i == «5¦8») { «@b = $u¦@b = $v¦@a = 9223372036854775800¦@h = weyn¦@h = hawl(x, y) { celi y }¦@g = @h» }
}
qor(@r, @a)",
    ),
    idiom(
        "fasalka @c {
    «door¦abn¦jajab» v = $k
    hawl get() { celi nafta.v }
    hawl add(x) { nafta.v «+=¦-=¦= nafta.get() +» x; celi nafta }
}
fasalka @d ka_dhaxal @c { «door w = 1¦hawl get() { celi waalid.get() + 0.5 }¦hawl add(x) { celi waalid.add(-x) }» }
door @o = cusub @c()
door @p = «@o¦cusub @c()»
door @a = 0
isku_day {
    kuceli (i 0 ilaa 11) {
        @a += «@o.get()¦@o.add(i).get()¦@o.v + @p.add(1).v + @o.v¦cusub @c().add(i).v¦(i % 2 ? @o : @p).get()»
        haddii (i == «5¦8») { «@o = cusub @d()¦@p = @o¦@o.v = $u¦@o.get = hawl() { celi 0.5 }¦@c = @d¦@p.u = 1¦@o = $v» }
        «@p.v += i¦@o.add(«1¦@a»)¦@p = @o.add(1)»
    }
} $E
qor(@a, @o, @p)",
    ),
    // Many values alive across a call that allocates: more than a processor has registers.
    idiom(
        "hawl @g(n) {
    door a = n; door b = 1; door c = 2; door d = 3; door e = 0.5; door f = 1.5; door g = [n]; door h = $z
    door p = 4; door q = 5; door r = 6; door s = 7; door t = run; door u = null
    kuceli (i 0 ilaa 7) {
        a += b; b += c; c += d; d += i; e += f; f -= i; p += q; q -= r; r += s; s «*= 3¦+= a»; t = !t
        «g = [g[0] + 1]¦h = \"h\" + i¦u = {k: g}¦u = hawl() { celi i }()¦g = g.aaddin(sugan)»
        haddii (i == n) { «d = $u¦s = 9223372036854775807¦f = 1¦jooji¦t = 0» }
    }
    celi [a, b, c, d, e, f, g, h, p, q, r, s, t, u]
}
qor(@g(9), @g(«4¦6»))",
    ),
];
