//! Where decisions come from. The first option is always the simplest.

pub enum Choices<'a> {
    /// The state of a SplitMix64.
    Seeded(u64),
    Bytes(&'a [u8]),
}

impl Choices<'_> {
    /// A number from 0 up to, but without, `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        let raw = match self {
            Choices::Seeded(state) => {
                *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
                let z = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
                let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
                ((z ^ (z >> 31)) >> 32) as usize
            }
            Choices::Bytes(bytes) => {
                let (taken, rest) = bytes.split_at(bytes.len().min(1 + usize::from(bound > 256)));
                *bytes = rest;
                taken.iter().fold(0, |raw, &byte| raw << 8 | usize::from(byte))
            }
        };
        raw % bound
    }

    /// Both ends are included.
    pub fn between(&mut self, low: u32, high: u32) -> u32 {
        low + self.below((high - low + 1) as usize) as u32
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) + percent >= 100
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn weighted<T: Copy>(&mut self, options: &[(usize, T)]) -> T {
        let mut point = self.below(options.iter().map(|(weight, _)| weight).sum());
        for &(weight, option) in options {
            if point < weight {
                return option;
            }
            point -= weight;
        }
        unreachable!("the point lies below the sum of the weights")
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, last - self.below(last + 1));
        }
    }
}
