//! Where things are in memory, for native code that reads, writes and makes cells itself.

use std::mem::offset_of;

use super::function::{FunctionCell, SharedCellLayout};
use super::list::{ListCell, MAX_INLINE};
use super::managed::ManagedCell;
use super::object::ObjectCell;
use super::space::{self, Run};
use super::string::{self, AsciiCell, StringCell};
use super::table::Table;
use super::{Header, Heap, Kind, Shape};
use crate::Value;

pub const VALUE_SIZE: usize = size_of::<Value>();
/// The tag is the byte at offset 0.
pub const VALUE_BITS: usize = 8;

pub const FLAGS: usize = offset_of!(Header, flags);
/// A `u32`: the capacity of a list or object.
pub const CAPACITY: usize = offset_of!(Header, extra);
pub const MANAGED_CONTENTS: usize = offset_of!(ManagedCell<u64>, contents);

pub const LIST_ITEMS: usize = offset_of!(ListCell, items);
/// A `u32`. The `u32` after it is 0 in a new list.
pub const LIST_LEN: usize = offset_of!(ListCell, len);
pub const LIST_MAX_INLINE: usize = MAX_INLINE;

pub const OBJECT_SHAPE: usize = offset_of!(ObjectCell, shape);
pub const OBJECT_SLOTS: usize = offset_of!(ObjectCell, slots);
/// 0 for a plain object's shape.
pub const SHAPE_CLASS: usize = MANAGED_CONTENTS + offset_of!(Shape, class);
/// A `bool` in the cell that a hash table's slots pointer points to.
pub const TABLE_HAS_HELD_FUNCTION: usize = MANAGED_CONTENTS + offset_of!(Table, has_held_function);

pub const FUNCTION_BODY: usize = offset_of!(FunctionCell, body);
pub const FUNCTION_CAPTURES: usize = size_of::<FunctionCell>();
pub const CELL_VALUE: usize = offset_of!(SharedCellLayout, value);

pub const STRING_BYTES: usize = offset_of!(StringCell, bytes);
pub const STRING_CHARACTERS: usize = offset_of!(StringCell, characters);
/// The text is here; or, with the flag below, a pointer to a buffer that has it at this offset.
pub const STRING_TEXT: usize = size_of::<StringCell>();
pub const STRING_SHARED: u8 = string::SHARED;
pub const ASCII_STRING_SIZE: usize = size_of::<AsciiCell>();

/// A run of free cells: the address of the next, and of the end.
pub const RUN_NEXT: usize = offset_of!(Run, next);
pub const RUN_END: usize = offset_of!(Run, end);

/// A cell that holds some number of values after its fixed part.
#[derive(Clone, Copy, Debug)]
pub enum CellKind {
    List,
    Object,
    Function,
    SharedCell,
}

/// How to make one cell by bumping a run.
#[derive(Clone, Copy, Debug)]
pub struct Allocation {
    pub size_class: usize,
    /// From the start of the `Heap`.
    pub run: usize,
    pub size: usize,
    /// The first eight bytes.
    pub header: u64,
    /// Where its values start.
    pub values: usize,
}

impl Allocation {
    /// `None` if the cell is too large for a page.
    pub fn of(kind: CellKind, values: usize) -> Option<Allocation> {
        let (kind, fixed) = match kind {
            CellKind::List => (Kind::List, size_of::<ListCell>()),
            CellKind::Object => (Kind::Object, size_of::<ObjectCell>()),
            CellKind::Function => (Kind::Function, size_of::<FunctionCell>()),
            CellKind::SharedCell => (Kind::Cell, CELL_VALUE),
        };
        let (size_class, size) = space::size_class(fixed + values * VALUE_SIZE)?;
        let mut header = [0; 8];
        header[offset_of!(Header, kind)] = kind as u8;
        header[CAPACITY..].copy_from_slice(&(values as u32).to_ne_bytes());
        let run = offset_of!(Heap, space.runs) + size_class * size_of::<Run>();
        Some(Allocation {
            size_class,
            run,
            size,
            header: u64::from_ne_bytes(header),
            values: fixed,
        })
    }
}

impl Heap {
    /// Gives the empty run of a size class new cells, unless a collection is due. The result is
    /// the address of the first.
    pub fn refill_run(&mut self, size_class: usize) -> Option<usize> {
        if self.wants_collection() || self.space.stress {
            return None;
        }
        self.space.refill(size_class).map(|()| self.space.runs[size_class].next)
    }

    /// The address of the one-character string for code 0. The other ASCII codes follow.
    pub fn ascii_strings(&self) -> usize {
        self.strings.ascii.cast::<AsciiCell>().as_ptr() as usize
    }
}
