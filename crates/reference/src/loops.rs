//! The four kinds of loop.

use num_bigint::BigInt;
use soplang_runtime::{List, Outcome, Raise, Str, Value, ops};
use soplang_syntax::ast::{BinaryOp, ExprId, JumpKind, Loop, LoopHeader, Name, Stmt};
use soplang_syntax::{ErrorCode, Span};

use crate::Reference;
use crate::environment::{At, BlockKind, Environment};
use crate::statement::{Around, Exit, Flow};
use crate::variable::name_declared_by;

/// One of the three values in a counting loop's header, and where it is written.
#[derive(Clone, Copy)]
struct Bound {
    value: Value,
    span: Span,
}

/// A loop that is running.
#[derive(Clone, Copy)]
struct Running<'a> {
    source: &'a Loop,
    /// What stands around its body.
    around: Around<'a>,
}

impl Reference {
    pub(crate) fn loop_statement(
        &mut self,
        env: &Environment,
        around: Around,
        source: &Loop,
    ) -> Flow {
        let this = Running { source, around: Around { loops: around.loops + 1, ..around } };
        let flow = match source.header {
            LoopHeader::While { condition } => self.while_loop(env, this, condition),
            LoopHeader::Count { counter, start, end, step } => {
                let header = self.count_header(env, start, end, step)?;
                self.count_loop(env, this, counter, header)
            }
            LoopHeader::Each { ref names, source } => self.each_loop(env, this, names, source),
            LoopHeader::Stepped { ref init, condition, ref update } => {
                self.stepped_loop(env, this, init, condition, update)
            }
        };
        match flow {
            // `control.break`
            Err(Exit::Jump(JumpKind::Break, 1)) => Ok(()),
            // `control.jump.count`
            Err(Exit::Jump(kind, count)) => Err(Exit::Jump(kind, count - 1)),
            other => other,
        }
    }

    /// One turn. `given` yields the variables that it starts with, once its step is counted.
    fn turn(
        &mut self,
        env: &Environment,
        this: Running,
        given: impl FnOnce(&mut Reference) -> Outcome<Vec<(Name, Value)>>,
    ) -> Flow {
        self.count_step().at(env, this.source.keyword)?;
        let given = given(self)?;
        match self.block(env, this.around, this.source.body, &given) {
            // `control.continue`
            Err(Exit::Jump(JumpKind::Continue, 1)) => Ok(()),
            other => other,
        }
    }

    /// `control.while`
    fn while_loop(&mut self, env: &Environment, this: Running, condition: ExprId) -> Flow {
        while self.is_true(env, condition)? {
            self.turn(env, this, |_| Ok(Vec::new()))?;
        }
        Ok(())
    }

    /// `control.stepped`
    fn stepped_loop(
        &mut self,
        outer: &Environment,
        this: Running,
        init: &Stmt,
        condition: ExprId,
        update: &Stmt,
    ) -> Flow {
        let env = outer.enter(BlockKind::Inner, name_declared_by(outer.ast(), init));
        self.execute(&env, this.around, init)?;
        while self.is_true(&env, condition)? {
            self.turn(&env, this, |_| Ok(Vec::new()))?;
            self.execute(&env, this.around, update)?;
        }
        Ok(())
    }

    /// `control.count.header`
    fn count_header(
        &mut self,
        env: &Environment,
        start: ExprId,
        end: ExprId,
        step: Option<ExprId>,
    ) -> Outcome<[Bound; 3]> {
        let mut bound = |expr| -> Outcome<Bound> {
            Ok(Bound { value: self.evaluate(env, expr)?, span: env.ast()[expr].span })
        };
        let (start, end) = (bound(start)?, bound(end)?);
        let step = step.map_or(Ok(Bound { value: Value::int(1), ..end }), bound)?;
        for Bound { value, span } in [start, end, step] {
            if !matches!(value.type_name(), "abn" | "jajab") {
                let raise = Raise::new(ErrorCode::LOOP_BOUND_TYPE, &[&value.type_label()]);
                return Err(raise).at(env, span);
            }
        }
        if ops::equal(&self.runtime, step.value, Value::int(0))? {
            return Err(Raise::new(ErrorCode::ZERO_STEP, &[])).at(env, step.span);
        }
        Ok([start, end, step])
    }

    /// `control.count`, `control.count.counter`
    fn count_loop(
        &mut self,
        env: &Environment,
        this: Running,
        counter: Name,
        [start, end, step]: [Bound; 3],
    ) -> Flow {
        let (counts, end) = match (ops::to_big(start.value), ops::to_big(step.value)) {
            (Some(start), Some(step)) => (Counts::Int { start, step }, end.value),
            _ => {
                let float = |bound: Bound| -> Outcome<f64> {
                    Ok(ops::to_float(bound.value).at(env, bound.span)?.expect("it is a number"))
                };
                let (start, end, step) = (float(start)?, float(end)?, float(step)?);
                (Counts::Float { start, step }, Value::float(end))
            }
        };
        let upward = ops::compare(&self.runtime, BinaryOp::Greater, step.value, Value::int(0))?;
        let within = if upward { BinaryOp::LessEqual } else { BinaryOp::GreaterEqual };
        for turn in 0_u64.. {
            let count = match &counts {
                Counts::Int { start, step } => {
                    Value::integer(&mut self.runtime.heap, start + turn * step)
                }
                Counts::Float { start, step } => Value::float(start + turn as f64 * step),
            };
            if !ops::compare(&self.runtime, within, count, end)? {
                break;
            }
            self.turn(env, this, |_| Ok(vec![(counter, count)]))?;
        }
        Ok(())
    }

    /// `control.each`, `control.each.object`
    fn each_loop(
        &mut self,
        env: &Environment,
        this: Running,
        names: &[Name],
        source: ExprId,
    ) -> Flow {
        let value = self.evaluate(env, source)?;
        let walked = ops::walked(&mut self.runtime, value).at(env, env.ast()[source].span)?;
        if let Some(text) = walked.as_string() {
            for character in text.as_str().chars() {
                let item = Str::from_char(&mut self.runtime.heap, character).into();
                self.turn(env, this, |machine| machine.name_item(env, names, item))?;
            }
        } else if let Some(list) = walked.as_list() {
            // `control.each.list`: up to the first length, while there is still an item.
            for item in (0..list.len()).map_while(|index| List::get(list, index)) {
                self.turn(env, this, |machine| machine.name_item(env, names, item))?;
            }
        }
        Ok(())
    }

    /// `control.each.unpack`
    fn name_item(
        &mut self,
        env: &Environment,
        names: &[Name],
        item: Value,
    ) -> Outcome<Vec<(Name, Value)>> {
        if let [name] = names {
            return Ok(vec![(*name, item)]);
        }
        let list = ops::unpack(&mut self.runtime, item, names.len()).at(env, names[0].span)?;
        Ok(names.iter().copied().zip(list.items(&self.runtime.heap).iter().copied()).collect())
    }
}

enum Counts {
    /// `control.count.int`
    Int { start: BigInt, step: BigInt },
    /// `control.count.float`
    Float { start: f64, step: f64 },
}
