//! Immutable text.
//!
//! Most strings hold their bytes inline. One that is built by appending is a prefix of a buffer
//! with room to spare, so that `s = s + x` writes only `x`: older strings never see the new bytes.

use std::hash::Hasher;
use std::ops::Range;
use std::ptr::{self, NonNull};

use rustc_hash::{FxHashMap, FxHasher};

use super::{Header, Heap, Home, Kind, Tracer};
use crate::Outcome;

/// The string is a prefix of a buffer.
pub(super) const SHARED: u8 = 1;
/// The string came from joining two, so it may well be appended to again.
const JOINED: u8 = 2;
/// Shorter strings are cheaper to copy than to share.
const MIN_SHARED: usize = 96;
/// Long non-ASCII text remembers the byte offset of every so many characters.
const STRIDE: usize = 16;

/// The header's `extra` is the hash, or 0 until that is needed.
#[repr(C)]
pub(super) struct StringCell {
    header: Header,
    pub(super) bytes: u32,
    pub(super) characters: u32,
}

#[repr(C)]
struct SharedString {
    string: StringCell,
    buffer: *mut Buffer,
}

/// The header's `extra` is the capacity. The bytes start as far in as an inline string's do.
#[repr(C)]
struct Buffer {
    header: Header,
    used: usize,
}

#[repr(C)]
pub(super) struct AsciiCell {
    string: StringCell,
    text: [u8; 8],
}

pub(super) struct StringCaches {
    /// One string for each ASCII character, then the empty one. They are never collected.
    pub(super) ascii: NonNull<[AsciiCell]>,
    /// By the address of the text, which all prefixes of a buffer have in common.
    offsets: FxHashMap<usize, Vec<u32>>,
}

impl StringCaches {
    pub(super) fn new() -> StringCaches {
        let cell = |code: u8| {
            let header =
                Header { kind: Kind::String, mark: 0, home: Home::Alone, flags: 0, extra: 0 };
            let length = u32::from(code.is_ascii());
            AsciiCell {
                string: StringCell { header, bytes: length, characters: length },
                text: [code; 8],
            }
        };
        let ascii = NonNull::from(Box::leak((0..=128).map(cell).collect::<Box<[_]>>()));
        StringCaches { ascii, offsets: FxHashMap::default() }
    }

    pub(super) fn forget_offsets(&mut self) {
        self.offsets.clear();
    }

    #[inline(always)]
    fn fixed(&self, index: u8) -> Str {
        debug_assert!(index <= 128);
        // SAFETY: callers pass an ASCII code or 128.
        Str(unsafe { self.ascii.cast::<AsciiCell>().add(usize::from(index)).cast() })
    }
}

impl Drop for StringCaches {
    fn drop(&mut self) {
        // SAFETY: it came from `Box::leak`.
        drop(unsafe { Box::from_raw(self.ascii.as_ptr()) });
    }
}

handle! {
    /// A `qoraal`. Two are equal if their text is.
    Str, StringCell
}

impl Str {
    #[inline]
    pub fn new(heap: &mut Heap, text: &str) -> Outcome<Str> {
        match text.as_bytes() {
            [] => Ok(heap.strings.fixed(128)),
            &[code] => Ok(heap.strings.fixed(code)),
            _ => Str::inline(heap, text, "", count_characters(text)),
        }
    }

    #[inline]
    pub fn from_char(heap: &mut Heap, character: char) -> Str {
        if character.is_ascii() {
            return heap.strings.fixed(character as u8);
        }
        let cell = heap.allocate(Kind::String, size_of::<AsciiCell>(), 0);
        // SAFETY: the cell has room for eight bytes.
        unsafe { Str::fill(cell, character.encode_utf8(&mut [0; 4]), "", 1) }
    }

    #[inline(always)]
    pub fn as_str(&self) -> &str {
        // SAFETY: the bytes were copied from a `str`, and never change.
        unsafe {
            let text = self
                .buffer()
                .map_or(self.0.as_ptr().add(1).cast::<u8>(), |buffer| buffer.add(1).cast());
            std::str::from_utf8_unchecked(std::slice::from_raw_parts(text, self.byte_len()))
        }
    }

    /// In characters.
    #[inline(always)]
    pub fn len(self) -> usize {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).characters as usize }
    }

    #[inline(always)]
    pub fn byte_len(self) -> usize {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).bytes as usize }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.byte_len() == 0
    }

    #[inline(always)]
    pub fn is_ascii(self) -> bool {
        self.len() == self.byte_len()
    }

    #[inline(always)]
    pub fn hash(self) -> u32 {
        // SAFETY: the cell is live, and no reference covers its header.
        unsafe {
            let cached = &raw mut (*self.0.as_ptr()).header.extra;
            if *cached == 0 {
                *cached = hash_text(self.as_str());
            }
            *cached
        }
    }

    /// The character at `index`, if there is one.
    #[inline]
    pub fn char_at(self, heap: &mut Heap, index: usize) -> Option<Str> {
        if self.is_ascii() {
            return self.as_str().as_bytes().get(index).map(|&code| heap.strings.fixed(code));
        }
        let character = self.as_str()[self.byte_offset(heap, index)..].chars().next()?;
        Some(Str::from_char(heap, character))
    }

    /// A range of characters, which must lie within the string.
    pub fn slice(self, heap: &mut Heap, range: Range<usize>) -> Outcome<Str> {
        if range.len() == self.len() {
            return Ok(self);
        }
        let bytes = self.byte_offset(heap, range.start)..self.byte_offset(heap, range.end);
        Str::new(heap, &self.as_str()[bytes])
    }

    /// Where the character at `index` starts, or the end of the text. Amortised O(1).
    #[inline]
    pub fn byte_offset(self, heap: &mut Heap, index: usize) -> usize {
        if index >= self.len() {
            return self.byte_len();
        }
        if self.is_ascii() {
            return index;
        }
        let text = self.as_str();
        if index < 2 * STRIDE {
            return skip_characters(text, 0, index);
        }
        let offsets = heap.strings.offsets.entry(text.as_ptr() as usize).or_insert_with(|| vec![0]);
        while offsets.len() <= index / STRIDE {
            offsets.push(skip_characters(text, offsets[offsets.len() - 1] as usize, STRIDE) as u32);
        }
        skip_characters(text, offsets[index / STRIDE] as usize, index % STRIDE)
    }

    #[inline]
    pub fn concat(self, heap: &mut Heap, right: Str) -> Outcome<Str> {
        if self.is_empty() {
            Ok(right)
        } else {
            self.append_counted(heap, right.as_str(), right.len())
        }
    }

    /// This text followed by `tail`. Repeated on its own result, it takes amortised O(`tail`).
    #[inline]
    pub fn append(self, heap: &mut Heap, tail: &str) -> Outcome<Str> {
        self.append_counted(heap, tail, count_characters(tail))
    }

    fn append_counted(self, heap: &mut Heap, tail: &str, tail_characters: usize) -> Outcome<Str> {
        if tail.is_empty() {
            return Ok(self);
        }
        let (bytes, characters) = (self.byte_len() + tail.len(), self.len() + tail_characters);
        // SAFETY: the cells are live. Only bytes past `used` are written, which no string covers.
        unsafe {
            let at_tip = self.buffer().filter(|&buffer| (*buffer).used == self.byte_len());
            let grows =
                at_tip.is_some() || self.flags() & JOINED != 0 && self.byte_len() >= MIN_SHARED;
            if !grows {
                let joined = Str::inline(heap, self.as_str(), tail, characters)?;
                (*joined.0.as_ptr()).header.flags = JOINED;
                return Ok(joined);
            }
            let buffer = match at_tip {
                Some(buffer) if bytes <= (*buffer).header.extra as usize => buffer,
                _ => self.copy_to_buffer(heap, bytes)?,
            };
            ptr::copy_nonoverlapping(
                tail.as_ptr(),
                buffer.add(1).cast::<u8>().add(self.byte_len()),
                tail.len(),
            );
            (*buffer).used = bytes;
            let cell =
                heap.allocate::<SharedString>(Kind::String, size_of::<SharedString>(), 0).as_ptr();
            (*cell).string.header.flags = SHARED;
            (*cell).string.bytes = bytes as u32;
            (*cell).string.characters = characters as u32;
            (*cell).buffer = buffer;
            Ok(Str::from_address(cell as usize))
        }
    }

    fn copy_to_buffer(self, heap: &mut Heap, needed: usize) -> Outcome<*mut Buffer> {
        let needed = u32::try_from(needed).map_err(|_| heap.limit_error())?;
        let capacity = needed.saturating_add(needed / 2);
        let buffer = heap.try_allocate::<Buffer>(
            Kind::Storage,
            size_of::<Buffer>() + capacity as usize,
            capacity,
        )?;
        // SAFETY: the buffer is fresh, and has room for this text.
        unsafe {
            ptr::copy_nonoverlapping(
                self.as_str().as_ptr(),
                buffer.as_ptr().add(1).cast(),
                self.byte_len(),
            )
        };
        Ok(buffer.as_ptr())
    }

    #[inline]
    fn inline(heap: &mut Heap, head: &str, tail: &str, characters: usize) -> Outcome<Str> {
        let bytes = head.len() + tail.len();
        if bytes > u32::MAX as usize {
            return Err(heap.limit_error());
        }
        let cell = heap.try_allocate(Kind::String, size_of::<StringCell>() + bytes, 0)?;
        // SAFETY: the cell has room for both parts.
        Ok(unsafe { Str::fill(cell, head, tail, characters) })
    }

    /// # Safety
    /// `cell` must be fresh, with room for `head` and `tail`.
    #[inline(always)]
    unsafe fn fill(cell: NonNull<StringCell>, head: &str, tail: &str, characters: usize) -> Str {
        // SAFETY: the caller's promise.
        unsafe {
            (*cell.as_ptr()).bytes = (head.len() + tail.len()) as u32;
            (*cell.as_ptr()).characters = characters as u32;
            let text = cell.as_ptr().add(1).cast::<u8>();
            ptr::copy_nonoverlapping(head.as_ptr(), text, head.len());
            ptr::copy_nonoverlapping(tail.as_ptr(), text.add(head.len()), tail.len());
        }
        Str(cell)
    }

    #[inline(always)]
    fn flags(self) -> u8 {
        // SAFETY: the cell is live.
        unsafe { (*self.0.as_ptr()).header.flags }
    }

    #[inline(always)]
    fn buffer(self) -> Option<*mut Buffer> {
        // SAFETY: the flag says that the cell has this layout.
        (self.flags() & SHARED != 0)
            .then(|| unsafe { (*self.0.as_ptr().cast::<SharedString>()).buffer })
    }

    pub(super) fn trace(self, tracer: &mut Tracer) {
        self.buffer().into_iter().for_each(|buffer| tracer.cell(buffer.cast()));
    }
}

impl PartialEq for Str {
    #[inline(always)]
    fn eq(&self, other: &Str) -> bool {
        self.0 == other.0 || self.as_str() == other.as_str()
    }
}

impl Eq for Str {}

fn hash_text(text: &str) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(text.as_bytes());
    (hasher.finish() as u32).max(1)
}

#[inline]
fn count_characters(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

fn skip_characters(text: &str, start: usize, count: usize) -> usize {
    let width = |first: u8| (first.leading_ones() as usize).max(1);
    (0..count).fold(start, |offset, _| offset + width(text.as_bytes()[offset]))
}
