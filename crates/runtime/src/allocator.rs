//! The system's allocator, asking for huge pages for large blocks.

use std::alloc::{GlobalAlloc, Layout, System};

/// A global allocator for a program that runs Soplang. Filling a long list, or the tree of a long
/// program, otherwise spends much of its time in page faults. It differs from [`System`] only on
/// Linux.
pub struct HugePages;

// SAFETY: every block comes from `System`, and goes back to it unchanged.
unsafe impl GlobalAlloc for HugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise, here and below.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, bytes) }, bytes)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(target_os = "linux")]
#[inline]
fn advised(block: *mut u8, bytes: usize) -> *mut u8 {
    const HUGE_PAGE: usize = 2 << 20;
    if bytes >= HUGE_PAGE && !block.is_null() {
        // SAFETY: the advice changes no contents, so it may also cover the rest of the first page.
        unsafe {
            let slack = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            // A word more takes in the allocator's own last page, which keeps the mapping whole.
            libc::madvise(block.wrapping_sub(slack).cast(), slack + bytes + 8, libc::MADV_HUGEPAGE);
        }
    }
    block
}

#[cfg(not(target_os = "linux"))]
#[inline]
fn advised(block: *mut u8, _: usize) -> *mut u8 {
    block
}
