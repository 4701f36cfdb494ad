//! `std:diin`: turtle graphics.

use std::borrow::Cow;

use super::drawing::{Drawing, Element, Layer, Point, escape};
use crate::builtins::arguments::Args;
use crate::builtins::{files, work};
use crate::{Outcome, Runtime, Value, ops};

table! { "Turtle graphics", "turtle", None;
    "horay" ("masaafo") Plain(forward)
        "Diinku horay ayuu u socdaa."
        "Moves forward.";
    "gadaal" ("masaafo") Plain(back)
        "Diinku gadaal ayuu u socdaa."
        "Moves back.";
    "tag" ("x, y") Plain(go_to)
        "Diinku wuxuu tagaa barta (x, y)."
        "Moves to a point.";
    "bidix" ("darajo") Plain(left)
        "Diinku bidix ayuu u leexdaa."
        "Turns left by a number of degrees.";
    "midig" ("darajo") Plain(right)
        "Diinku midig ayuu u leexdaa."
        "Turns right by a number of degrees.";
    "jihee" ("darajo") Plain(face)
        "Wuxuu dejiyaa jihada diinka: 0 waa midig, 90 waa kor."
        "Sets the heading: 0 is right, and 90 is up.";
    "goob" ("") Plain(position)
        "Wuxuu celiyaa goobta diinka, [x, y]."
        "Gives the turtle's place as [x, y].";
    "jiho" ("") Plain(heading)
        "Wuxuu celiyaa jihada diinka."
        "Gives the heading, in degrees.";
    "qalin_qaad" ("") Plain(pen_up)
        "Qalinka ayuu qaadaa, si socodku waxba u sawirin."
        "Lifts the pen, so that moves draw nothing.";
    "qalin_dhig" ("") Plain(pen_down)
        "Qalinka ayuu dhigaa."
        "Puts the pen down.";
    "midab" ("midab") Plain(set_colour)
        "Wuxuu dejiyaa midabka qalinka, sida \"red\" ama \"#4189dd\"."
        "Sets the pen's colour, such as \"red\" or \"#4189dd\".";
    "ballac" ("ballac") Plain(set_width)
        "Wuxuu dejiyaa ballaca qalinka."
        "Sets the pen's width.";
    "bilow_buuxin" ("midab?") Plain(begin_fill)
        "Wuxuu bilaabaa qaab midab lagu buuxinayo."
        "Starts a shape to be filled.";
    "dhammee_buuxin" ("") Plain(end_fill)
        "Wuxuu dhammeeyaa qaabka, wuuna buuxiyaa."
        "Ends the shape, and fills it.";
    "ku_qor" ("x, cabbir?") Plain(write_text)
        "Wuxuu x ku qoraa goobta diinka."
        "Draws x as text at the turtle's place.";
    "nadiifi" ("") Plain(reset)
        "Wuxuu tirtiraa sawirka, diinkana bilowga ayuu ku celiyaa."
        "Erases the drawing, and goes back to the start.";
    "svg" ("") Plain(svg)
        "Wuxuu celiyaa sawirka oo qoraal SVG ah."
        "Gives the drawing as SVG text.";
    "kaydi" ("fayl") Plain(save)
        "Wuxuu sawirka ku kaydiyaa fayl SVG ah."
        "Saves the drawing as an SVG file.";
}

const MAX_NUMBER: f64 = 1e9;
const DEFAULT_TEXT_SIZE: f64 = 16.0;

pub(crate) struct Turtle {
    place: Point,
    /// In degrees, from 0 up to 360.
    heading: f64,
    pen: Pen,
    /// Escaped already.
    colour: Cow<'static, str>,
    width: f64,
    shape: Option<Shape>,
    drawing: Drawing,
}

#[derive(PartialEq)]
enum Pen {
    Up,
    Down,
}

/// A shape that has been started and not ended.
struct Shape {
    layer: Layer,
    colour: String,
    corners: Vec<Point>,
}

impl Default for Turtle {
    fn default() -> Turtle {
        Turtle {
            place: Point::default(),
            heading: 0.0,
            pen: Pen::Down,
            colour: Cow::Borrowed("black"),
            width: 1.0,
            shape: None,
            drawing: Drawing::default(),
        }
    }
}

/// The drawing lies outside the heap, but must fit in what the heap limit leaves.
fn reserve(rt: &Runtime, more: Option<&Element>) -> Outcome<()> {
    let turtle = &rt.library.turtle;
    let corners = turtle.shape.as_ref().map_or(0, |shape| size_of_val(&*shape.corners));
    work::reserve_text(rt, turtle.drawing.bytes() + corners + more.map_or(0, Element::bytes))
}

/// An argument within `turtle.numbers`.
fn number(args: Args, at: usize) -> Outcome<f64> {
    let is_huge = args.number(at)?.as_big_int().is_some();
    let number = if is_huge { f64::INFINITY } else { args.float(at)? };
    if number.abs() <= MAX_NUMBER {
        Ok(number)
    } else {
        Err(args.wrong_value(at, "-1000000000..1000000000"))
    }
}

fn positive(args: Args, at: usize) -> Outcome<f64> {
    Some(number(args, at)?).filter(|&size| size > 0.0).ok_or_else(|| args.wrong_value(at, "x > 0"))
}

fn forward(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    advance(rt, number(args, 0)?)
}

fn back(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    advance(rt, -number(args, 0)?)
}

fn advance(rt: &mut Runtime, distance: f64) -> Outcome<Value> {
    let Turtle { place, heading, .. } = rt.library.turtle;
    let (up, right) = match heading {
        90.0 => (1.0, 0.0),
        180.0 => (0.0, -1.0),
        270.0 => (-1.0, 0.0),
        _ => heading.to_radians().sin_cos(),
    };
    move_to(rt, place.x + distance * right, place.y + distance * up)
}

fn go_to(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    move_to(rt, number(args, 0)?, number(args, 1)?)
}

fn move_to(rt: &mut Runtime, x: f64, y: f64) -> Outcome<Value> {
    // Adding zero turns -0.0 into 0.0.
    let target = Point { x: x + 0.0, y: y + 0.0 };
    let turtle = &rt.library.turtle;
    let line = (turtle.pen == Pen::Down)
        .then(|| Element::line(turtle.place, target, &turtle.colour, turtle.width));
    reserve(rt, line.as_ref())?;
    let turtle = &mut rt.library.turtle;
    if let Some(line) = line {
        turtle.drawing.add(turtle.drawing.top(), &line);
    }
    if let Some(shape) = &mut turtle.shape {
        shape.corners.push(target);
    }
    turtle.place = target;
    Ok(Value::NULL)
}

fn left(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    turn_to(rt, rt.library.turtle.heading + number(args, 0)?)
}

fn right(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    turn_to(rt, rt.library.turtle.heading - number(args, 0)?)
}

fn face(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    turn_to(rt, number(args, 0)?)
}

fn turn_to(rt: &mut Runtime, degrees: f64) -> Outcome<Value> {
    // A tiny negative angle rounds up to 360 itself.
    rt.library.turtle.heading = degrees.rem_euclid(360.0) % 360.0 + 0.0;
    Ok(Value::NULL)
}

fn position(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    let Point { x, y } = rt.library.turtle.place;
    work::pair(rt, Value::float(x), Value::float(y))
}

fn heading(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    Ok(Value::float(rt.library.turtle.heading))
}

fn pen_up(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    rt.library.turtle.pen = Pen::Up;
    Ok(Value::NULL)
}

fn pen_down(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    rt.library.turtle.pen = Pen::Down;
    Ok(Value::NULL)
}

fn set_colour(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    rt.library.turtle.colour = escape(rt, args.string(0)?.as_str())?.into();
    Ok(Value::NULL)
}

fn set_width(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    rt.library.turtle.width = positive(args, 0)?;
    Ok(Value::NULL)
}

fn begin_fill(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let colour = match args.optional(0, Args::string)? {
        Some(colour) => escape(rt, colour.as_str())?,
        None => rt.library.turtle.colour.to_string(),
    };
    let turtle = &mut rt.library.turtle;
    turtle.shape = Some(Shape { layer: turtle.drawing.top(), colour, corners: vec![turtle.place] });
    Ok(Value::NULL)
}

fn end_fill(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    let Some(shape) = &rt.library.turtle.shape else { return Ok(Value::NULL) };
    let (layer, element) = (shape.layer, Element::shape(&shape.corners, &shape.colour));
    reserve(rt, element.as_ref())?;
    if let Some(element) = element {
        rt.library.turtle.drawing.add(layer, &element);
    }
    rt.library.turtle.shape = None;
    Ok(Value::NULL)
}

fn write_text(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let size = args.optional(1, positive)?.unwrap_or(DEFAULT_TEXT_SIZE);
    let text = ops::to_text(rt, args.value(0))?;
    let (escaped, turtle) = (escape(rt, text.as_str())?, &rt.library.turtle);
    let element = Element::text(turtle.place, &escaped, text.len(), &turtle.colour, size);
    reserve(rt, Some(&element))?;
    let drawing = &mut rt.library.turtle.drawing;
    drawing.add(drawing.top(), &element);
    Ok(Value::NULL)
}

fn reset(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    rt.library.turtle = Turtle::default();
    Ok(Value::NULL)
}

fn svg(rt: &mut Runtime, _: Args) -> Outcome<Value> {
    with_svg(rt, work::new_text)
}

fn save(rt: &mut Runtime, args: Args) -> Outcome<Value> {
    let path = args.string(0)?;
    with_svg(rt, |rt, svg| files::replace(rt, path, svg))
}

fn with_svg(
    rt: &mut Runtime,
    finish: impl FnOnce(&mut Runtime, &str) -> Outcome<Value>,
) -> Outcome<Value> {
    reserve(rt, None)?;
    work::with_scratch(rt, |rt, out| {
        rt.library.turtle.drawing.write_svg(out);
        finish(rt, out)
    })
}
