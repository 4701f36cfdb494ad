//! Branches, `isku_day`, and the ways out of a block.

use crate::Feature;
use crate::types::Type;
use crate::writer::{Context, Writer};

impl Writer<'_> {
    pub fn branches(&mut self) -> Option<()> {
        self.line();
        self.fill("haddii ($c) ");
        self.block(|w| w.statements(2));
        for _ in 0..self.choices.pick(&[0, 0, 0, 1, 2]) {
            self.fill(" «haddii_kale¦kale» ($c) ");
            self.block(|w| w.statements(1));
        }
        if self.choices.chance(50) {
            self.fill(" «ugudambeyn¦kale» ");
            self.block(|w| w.statements(2));
        }
        Some(())
    }

    pub fn switch(&mut self) -> Option<()> {
        let (subject, case) = self.choices.pick(&[
            ("dooro ($i % 4) ", "xaalad «$k¦$k¦$k¦1.0¦$i» "),
            ("dooro ($i) ", "xaalad «$k¦$i¦$i» "),
            ("dooro ($a) ", "xaalad «$v¦$a¦$z» "),
        ]);
        self.line();
        self.fill(subject);
        self.braces(|w| {
            for _ in 0..w.choices.between(1, 3) {
                w.line();
                w.fill(case);
                w.block(|w| w.statements(1));
            }
            if w.choices.chance(60) {
                w.line();
                w.put("ugudambeyn ");
                w.block(|w| w.statements(1));
            }
        });
        Some(())
    }

    pub fn try_statement(&mut self) -> Option<()> {
        self.try_around(|w| {
            w.statements(3);
            if w.choices.chance(50) {
                w.leave();
            }
        });
        Some(())
    }

    pub fn try_around(&mut self, body: impl FnOnce(&mut Self)) {
        let catches = !self.choices.chance(25);
        self.line();
        self.put_one_of(&["isku_day ", "isku_day ", "isku_day ", "tijaabi ", "fasax "]);
        self.within(Context { guarded: catches || self.context.guarded, ..self.context }, |w| {
            w.block(body)
        });
        if catches {
            let has_details = !self.choices.chance(20);
            self.put(if has_details { " qabo (e, xog) " } else { " qabo (e) " });
            self.block(|w| {
                if has_details {
                    w.line();
                    w.print_error();
                }
                if !has_details || w.choices.chance(35) {
                    w.statements(2);
                }
            });
        }
        if !catches || self.choices.chance(35) {
            self.put(" dhammee ");
            self.block(|w| {
                w.statements(2);
                if w.choices.chance(15) {
                    w.leave();
                }
            });
        }
    }

    /// Takes some way out of the block, if there is one.
    fn leave(&mut self) -> Option<()> {
        match self.choices.below(3) {
            0 => self.throw(),
            1 => self.jump().or_else(|| self.early_return()),
            _ => self.early_return().or_else(|| self.jump()),
        }
    }

    pub fn throw(&mut self) -> Option<()> {
        self.dares().then_some(())?;
        self.now_and_then(|w| {
            if w.choices.chance(80) {
                w.fill("tuur «$z + $i¦$a¦$k¦[$i, $z]»");
            } else if w.context.first_block == 0 && w.has(Feature::TopLevel) && w.choices.chance(15) {
                w.put("celi 1");
            } else {
                w.fill("«jooji 9¦soco 9¦abn v0 = $z¦Maqan v0 = null¦kuceli (v0 ku $i) {}¦kuceli (v0 1 ilaa $z) {}¦\
                    kuceli (v0 1 ilaa 2 :: 0) {}¦kuceli (v0, e ku $I) {}¦fasalka Z ka_dhaxal qor {}¦madoor v0 = 1; v0++»");
            }
        });
        Some(())
    }

    pub fn jump(&mut self) -> Option<()> {
        let loops = Some(self.context.loops).filter(|&loops| loops > 0)?;
        self.now_and_then(|w| {
            w.put_one_of(&["soco", "jooji"]);
            let count = w.choices.between(1, loops);
            if count > 1 {
                w.show(format_args!(" {count}"));
            }
        });
        Some(())
    }

    pub fn early_return(&mut self) -> Option<()> {
        let result = self.context.result?;
        self.now_and_then(|w| w.return_statement(result));
        Some(())
    }

    /// Goes on in the present line.
    pub fn return_statement(&mut self, result: Type) {
        if Type::Scalar.fits(result) && self.choices.chance(10) {
            return self.put("celi");
        }
        self.put("celi ");
        if !(self.choices.chance(25) && self.call(result).is_some()) {
            self.stored(result);
        }
    }

    fn now_and_then(&mut self, write: impl FnOnce(&mut Self)) {
        self.line();
        self.fill("haddii («$m¦$m¦$c») ");
        self.block(|w| {
            w.line();
            write(w);
        });
    }
}
