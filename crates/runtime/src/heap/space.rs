//! Raw memory for cells.
//!
//! Small cells come from pages that each hold one size. Allocation bumps a pointer through a run
//! of free cells, and finds the next run by reading marks, so a page is swept only when it is
//! needed and an empty page not at all.

use std::alloc::{self, Layout};
use std::ptr::{self, NonNull};

use super::{Header, Home, Kind};

const PAGE_SIZE: usize = 16 << 10;
/// Where cells start, after the page's own record.
const PAGE_CELLS: usize = 16;
const MAX_CHUNK_PAGES: usize = 256;
const POISON: u8 = 0xDB;

const CLASS_COUNT: usize = 28;
const CLASS_SIZES: [usize; CLASS_COUNT] = [
    16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 152, 168, 200, 232, 264,
    328, 392, 456, 520, 680, 808, 1032,
];
const MAX_SMALL: usize = CLASS_SIZES[CLASS_COUNT - 1];

/// The class for each size in units of eight bytes.
const CLASS_OF: [u8; MAX_SMALL / 8 + 1] = {
    let mut table = [0; MAX_SMALL / 8 + 1];
    let (mut units, mut class) = (0, 0);
    while units < table.len() {
        if units * 8 > CLASS_SIZES[class] {
            class += 1;
        }
        table[units] = class as u8;
        units += 1;
    }
    table
};

/// The size class for `bytes` and the size of its cells, if a page can hold them.
#[inline(always)]
pub(super) fn size_class(bytes: usize) -> Option<(usize, usize)> {
    (bytes <= MAX_SMALL).then(|| {
        let class = usize::from(CLASS_OF[bytes.div_ceil(8)]);
        (class, CLASS_SIZES[class])
    })
}

#[repr(C)]
pub(super) struct Space {
    pub(super) runs: [Run; CLASS_COUNT],
    /// What the last collection left, and every run and lone cell handed out since.
    pub(super) allocated: usize,
    pub(super) stress: bool,
    /// The mark of the cells that the last collection reached.
    epoch: u8,
    classes: [SizeClass; CLASS_COUNT],
    free_pages: Vec<*mut Page>,
    chunks: Vec<(*mut u8, Layout)>,
    alone: Vec<*mut Alone>,
}

/// Free cells in a row.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Run {
    pub(super) next: usize,
    pub(super) end: usize,
}

#[derive(Default)]
struct SizeClass {
    pages: Vec<*mut Page>,
    /// Pages with free cells among live ones, not yet looked at.
    unswept: Vec<*mut Page>,
    /// What is left of the page being swept.
    sweeping: Run,
}

#[repr(C)]
struct Page {
    live_cells: usize,
}

/// Stands before the header of a cell that has an allocation of its own.
#[repr(C)]
struct Alone {
    bytes: usize,
    index: usize,
}

impl Space {
    pub(super) fn new() -> Space {
        Space {
            runs: [Run::default(); CLASS_COUNT],
            allocated: 0,
            stress: false,
            epoch: 0,
            classes: Default::default(),
            free_pages: Vec::new(),
            chunks: Vec::new(),
            alone: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn allocate(
        &mut self,
        kind: Kind,
        bytes: usize,
        extra: u32,
    ) -> Option<NonNull<Header>> {
        if let Some((class, size)) = size_class(bytes)
            && let Some(cell) = self.bump(class, size, kind, extra)
        {
            return Some(cell);
        }
        self.allocate_slowly(kind, bytes, extra)
    }

    #[inline(always)]
    fn bump(
        &mut self,
        class: usize,
        size: usize,
        kind: Kind,
        extra: u32,
    ) -> Option<NonNull<Header>> {
        let run = &mut self.runs[class];
        if run.next == run.end {
            return None;
        }
        let cell = run.next as *mut Header;
        run.next += size;
        // SAFETY: a run covers whole free cells of a page that we own.
        unsafe {
            cell.write(Header { kind, mark: 0, home: Home::Page, flags: 0, extra });
            Some(NonNull::new_unchecked(cell))
        }
    }

    #[inline(never)]
    fn allocate_slowly(&mut self, kind: Kind, bytes: usize, extra: u32) -> Option<NonNull<Header>> {
        if let Some((class, size)) = size_class(bytes).filter(|_| !self.stress) {
            self.refill(class)?;
            return self.bump(class, size, kind, extra);
        }
        // SAFETY: the layout is not empty, and has room for the record and a header.
        unsafe {
            let record = NonNull::new(alloc::alloc(alone_layout(bytes)?))?.cast::<Alone>();
            record.write(Alone { bytes, index: self.alone.len() });
            self.alone.push(record.as_ptr());
            self.allocated += bytes;
            let cell = record.add(1).cast::<Header>();
            cell.write(Header { kind, mark: 0, home: Home::Alone, flags: 0, extra });
            Some(cell)
        }
    }

    /// Grows a lone cell, which the system can often do without copying.
    ///
    /// # Safety
    /// `cell` must be live and alone, and the caller must hold the only pointer to it.
    pub(super) unsafe fn grow_alone(
        &mut self,
        cell: *mut Header,
        bytes: usize,
    ) -> Option<NonNull<Header>> {
        // SAFETY: a lone cell follows its record, which gives the layout that it was made with.
        unsafe {
            let old = cell.cast::<Alone>().sub(1);
            let old_bytes = (*old).bytes;
            let grown =
                alloc::realloc(old.cast(), alone_layout(old_bytes)?, alone_layout(bytes)?.size());
            let mut record = NonNull::new(grown)?.cast::<Alone>();
            record.as_mut().bytes = bytes;
            self.alone[record.as_ref().index] = record.as_ptr();
            self.allocated += bytes - old_bytes;
            Some(record.add(1).cast())
        }
    }

    /// Gives an empty run new cells.
    pub(super) fn refill(&mut self, class: usize) -> Option<()> {
        let size = CLASS_SIZES[class];
        let run = match self.classes[class].next_free_run(size, self.epoch) {
            Some(run) => run,
            None => {
                let page = self.take_page()?;
                self.classes[class].pages.push(page);
                cells_of(page, size)
            }
        };
        self.allocated += run.end - run.next;
        self.runs[class] = run;
        Some(())
    }

    fn take_page(&mut self) -> Option<*mut Page> {
        if self.free_pages.is_empty() {
            let pages = (16 << self.chunks.len().min(8)).min(MAX_CHUNK_PAGES);
            let layout = Layout::from_size_align(pages * PAGE_SIZE, PAGE_SIZE).ok()?;
            // SAFETY: the layout is not empty.
            let chunk = NonNull::new(unsafe { alloc::alloc(layout) })?.as_ptr();
            self.chunks.push((chunk, layout));
            let starts =
                (0..pages).rev().map(|page| chunk.wrapping_add(page * PAGE_SIZE).cast::<Page>());
            self.free_pages.extend(starts);
        }
        self.free_pages.pop()
    }

    /// Gives up the cells that were not handed out, clearing their marks for the next sweep.
    pub(super) fn drop_runs(&mut self) {
        for (run, size) in self.runs.iter_mut().zip(CLASS_SIZES) {
            let Run { next, end } = std::mem::take(run);
            for cell in (next..end).step_by(size) {
                // SAFETY: a run covers whole free cells of a page that we own.
                unsafe { (&raw mut (*(cell as *mut Header)).mark).write(0) };
            }
        }
    }

    /// Readies the pages for marking, and gives the new mark.
    pub(super) fn begin_collection(&mut self) -> u8 {
        self.drop_runs();
        for class in &mut self.classes {
            class.unswept.clear();
            class.sweeping = Run::default();
            for &page in &class.pages {
                // SAFETY: we own the page.
                unsafe { page.write(Page { live_cells: 0 }) };
            }
        }
        // A dead cell whose old mark comes round again only stays unused for one more cycle.
        self.epoch = self.epoch.checked_add(1).unwrap_or(1);
        self.epoch
    }

    /// # Safety
    /// `cell` must be a live cell in a page.
    #[inline(always)]
    pub(super) unsafe fn count_live(cell: *mut Header) {
        // SAFETY: pages are aligned to their size, and start with their record.
        unsafe { (*((cell as usize & !(PAGE_SIZE - 1)) as *mut Page)).live_cells += 1 };
    }

    /// Frees what marking did not reach, and sets `allocated` to what it did.
    pub(super) fn end_collection(&mut self) {
        let mut live = 0;
        for (class, size) in self.classes.iter_mut().zip(CLASS_SIZES) {
            let capacity = (PAGE_SIZE - PAGE_CELLS) / size;
            class.pages.retain(|&page| {
                // SAFETY: we own the page, and `begin_collection` wrote its record.
                let cells = unsafe { (*page).live_cells };
                live += cells * size;
                if cells == 0 {
                    self.free_pages.push(page);
                } else if cells < capacity - capacity / 16 {
                    class.unswept.push(page);
                }
                cells != 0
            });
        }
        let (epoch, stress, mut kept) = (self.epoch, self.stress, 0);
        self.alone.retain(|&record| {
            // SAFETY: the list holds only records that we made, each followed by a header.
            unsafe {
                let reached = (*record.add(1).cast::<Header>()).mark == epoch;
                if reached {
                    (*record).index = kept;
                    kept += 1;
                    live += (*record).bytes;
                } else {
                    if stress {
                        ptr::write_bytes(record.add(1).cast::<u8>(), POISON, (*record).bytes);
                        std::hint::black_box(record);
                    }
                    free_alone(record);
                }
                reached
            }
        });
        self.allocated = live;
    }
}

impl SizeClass {
    fn next_free_run(&mut self, size: usize, epoch: u8) -> Option<Run> {
        // SAFETY: the cell lies in a page that we own, and `drop_runs` wrote any unwritten mark.
        let is_live = |cell: usize| unsafe { (*(cell as *const Header)).mark == epoch };
        loop {
            let Run { mut next, end } = self.sweeping;
            while next < end && is_live(next) {
                next += size;
            }
            let start = next;
            while next < end && !is_live(next) {
                next += size;
            }
            self.sweeping.next = next;
            if start < next {
                return Some(Run { next: start, end: next });
            }
            self.sweeping = cells_of(self.unswept.pop()?, size);
        }
    }
}

impl Drop for Space {
    fn drop(&mut self) {
        // SAFETY: each was allocated by us with this layout, and no handle outlives its heap.
        unsafe {
            self.alone.iter().for_each(|&record| free_alone(record));
            self.chunks.iter().for_each(|&(chunk, layout)| alloc::dealloc(chunk, layout));
        }
    }
}

fn cells_of(page: *mut Page, size: usize) -> Run {
    let next = page as usize + PAGE_CELLS;
    Run { next, end: next + (PAGE_SIZE - PAGE_CELLS) / size * size }
}

fn alone_layout(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes.checked_add(size_of::<Alone>())?, 8).ok()
}

/// # Safety
/// `record` must come from `allocate_slowly` or `grow_alone`, and not be used again.
unsafe fn free_alone(record: *mut Alone) {
    // SAFETY: the same layout was valid when the cell was made.
    unsafe { alloc::dealloc(record.cast(), alone_layout((*record).bytes).unwrap_unchecked()) };
}
