//! Finding the word that was meant.

use super::{Hint, phrases};

/// Comparing takes quadratic time, and a key can be a whole text.
const LONGEST_WORD: usize = 64;

/// The candidate that `word` most likely misspells. Of equally near ones, the first.
pub(super) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let (lower, sound) = (word.to_lowercase(), skeleton(word));
    let allowed = match word.chars().count() {
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let rank = |candidate: &'a str| {
        let slips = strsim::osa_distance(&lower, &candidate.to_lowercase());
        let rough = strsim::osa_distance(&sound, &skeleton(candidate));
        let is_near = slips <= allowed || rough < allowed;
        is_near.then(|| ((rough.min(slips), slips), candidate))
    };
    let fits = |other: &&str| *other != word && other.len() <= 2 * word.len();
    let ranked = candidates.into_iter().filter(fits).filter_map(rank);
    ranked.min_by_key(|&(rank, _)| rank).map(|(_, candidate)| candidate)
}

pub(super) fn differs_in_case_only(word: &str, meant: &str) -> bool {
    word.to_lowercase() == meant.to_lowercase()
}

pub(super) fn suggest(word: &str, meant: &str) -> Hint {
    let in_case = differs_in_case_only(word, meant);
    Hint::new(if in_case { phrases::WRONG_CASE } else { phrases::MISSPELT }, &[&meant])
}

/// A word without what writers of Somali most often vary: doubled letters, and where words part.
fn skeleton(word: &str) -> String {
    let mut letters: Vec<char> = word.to_lowercase().chars().filter(|&c| c != '_').collect();
    letters.dedup();
    letters.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_of_the_finger_and_of_spelling() {
        let words = ["haddii", "haddii_kale", "ugudambeyn", "magac", "magacyo", "x"];
        for (word, meant) in [
            ("hadi", "haddii"),
            ("hadiikale", "haddii_kale"),
            ("ugu_danbeyn", "ugudambeyn"),
            ("mgaac", "magac"),
            ("MAGACYO", "magacyo"),
            ("X", "x"),
        ] {
            assert_eq!(nearest(word, words), Some(meant));
        }
    }

    #[test]
    fn does_not_guess_wildly() {
        for word in ["y", "xy", "wadar", "magac", ""] {
            assert_eq!(nearest(word, ["x", "magac", "waalid"]), None, "{word}");
        }
    }
}
