//! No pasted number is dropped from the Model panel's fields. The reducer's tests have the readings.

use super::shown;
use noisy_corridor::{Field, Form, Sheet};

/// Bel of each of the cells from 1 to `last`, or what is wrong.
fn prior(last: usize, text: &str) -> Result<String, String> {
    let mut form = Form::default();
    for (field, text) in
        [(Field::First, "0"), (Field::Known, &format!("1 to {last}")), (Field::Prior, text)]
    {
        form.set(field, text);
    }
    let source = form.source().map_err(|(_, flaw)| flaw)?;
    Ok(shown(&format!("{source}show distribution(position)")).remove(0))
}

#[test]
fn weights_are_read_in_the_way_that_fits() {
    for text in [
        "[0.1, 0.2, 0.3, 0.4]",
        "[1,2,3,4]",
        "array([0.1 0.2\n 0.3 0.4])",
        "[[1, 1], [2, 2], [3, 3], [4, 4]]",
        "10 20\n30 40",
        "1 2 3\n4",
        "1 2 3 4\n10 20 30 40",
        ",weight\n0,0.1\n1,0.2\n2,0.3\n3,0.4\n",
        ",0\n0,0.1\n1,0.2\n2,0.3\n3,0.4\n",
        ",cell,weight\n0,4,0.4\n1,3,0.3\n2,2,0.2\n3,1,0.1\n",
        "   cell  weight\n0  1  0.1\n1  2  0.2\n2  3  0.3\n3  4  0.4",
        "cell,weight\n1,1\n2,2\n3,3\n4,4\nTotal,10",
        "1\n2\n3\n4\nTotal 10",
        "cell 1 2 3 4\n10 20 30 40",
    ] {
        assert_eq!(prior(4, text).as_deref(), Ok("1: 1/10, 2: 1/5, 3: 3/10, 4: 2/5"), "{text:?}");
    }
}

#[test]
fn where_two_ways_fit_it_asks() {
    let flaw = prior(12, "1 2 3 4 5 6\n7 8 9 10 11 34").unwrap_err();
    assert!(flaw.starts_with("This could be 12 weights, or 6 cells with their weights"));
    assert!(prior(12, "1 2 3 4 5 6 7 8 9 10 11 34").unwrap().ends_with("12: 17/50"));
    assert!(prior(12, "cell 1 2 3 4 5 6\nweight 7 8 9 10 11 34").unwrap().starts_with("1: 7/79"));
}

#[test]
fn a_total_that_is_wrong_is_named() {
    assert!(
        Sheet::read("cell,weight\n1,1\n2,2\nTotal,10")
            .unwrap_err()
            .starts_with("Line 4 gives a total of 10")
    );
}

#[test]
fn cells_are_not_taken_for_their_missing_weights() {
    for text in ["cell\n1\n2\n3\n4", "cell,weight\n1,\n2,\n3,\n4,"] {
        assert!(prior(4, text).unwrap_err().contains("no weights"), "{text}");
    }
}
