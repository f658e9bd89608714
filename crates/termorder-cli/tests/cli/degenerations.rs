//! `body`, `tropical` and `plot`.

use serde_json::json;

use crate::support::{example, run, run_on};

const CONIC: &str = "-e 'x^2 + y^2, x*y, y^2'";
const PASSING: &str = "fill=\"#8fc1e3\"";

fn plot(arguments: &str, label: &str) -> String {
    run_on(&format!("plot {arguments} - -o -"), example(label)).expect(0).output
}

/// The number of elements with this tag whose line holds `detail`.
fn count(svg: &str, tag: &str, detail: &str) -> usize {
    svg.lines().filter(|line| line.starts_with(&format!("<{tag} ")) && line.contains(detail)).count()
}

/// The area of each polygon whose line holds `detail`.
fn areas(svg: &str, detail: &str) -> Vec<f64> {
    let area = |line: &str| {
        let numbers: Vec<f64> =
            line.split('"').nth(1).unwrap().split([' ', ',']).map(|x| x.parse().unwrap()).collect();
        let sides = numbers.chunks(2).zip(numbers.chunks(2).cycle().skip(1));
        sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
    };
    svg.lines().filter(|line| line.starts_with("<polygon ") && line.contains(detail)).map(area).collect()
}

#[test]
fn tropical_gives_the_cone_of_the_conic_or_the_obstruction() {
    let answer = run(&format!("tropical {CONIC} --weight 2,1 --json")).expect(0).json();
    assert_eq!((&answer["rays"], &answer["lineality"]), (&json!([[1, 1, 1], [2, 1, 0]]), &json!([])));
    assert_eq!(answer["initial_ideal"], json!(["y1*y3 - y2^2"]));
    assert_eq!(answer["family"], json!(["y1*y3 - y2^2 - y3^2*t^2"]));
    let answer = run(&format!("tropical {CONIC} --weight 1,2 --json")).expect(0).json();
    assert_eq!((&answer["is_basis"], &answer["obstruction"]["remainder"]), (&json!(false), &json!("x^2")));
}

#[test]
fn a_body_at_a_limit_is_an_inner_bound() {
    let input = "-e 'x + y, x*y, x*y^2' --order lex --degree-limit 5";
    let answer = run(&format!("body {input} --json")).expect(3).json();
    assert_eq!(
        (&answer["complete"], &answer["vertices"]),
        (&json!(false), &json!([["1", "0"], ["1/5", "4/5"]]))
    );
    assert!(run(&format!("plot body {input} -o -")).expect(3).output.contains("An inner bound"));
    assert!(run("body -e 'x + 1'").expect(2).messages.contains("--times-t"));
}

#[test]
fn the_picture_of_the_readme_is_what_the_command_draws() {
    assert_eq!(plot("gb", "three-surfaces"), include_str!("../../../../docs/pictures/three-surfaces.svg"));
}

#[test]
fn the_cones_of_a_fan_fill_each_view() {
    for label in ["conic", "three-surfaces", "twisted-cubic", "principal-minors-3", "gr-2-4"] {
        let svg = plot("classes", label);
        let (cones, views): (f64, f64) =
            (areas(&svg, "fill=\"#").iter().sum(), areas(&svg, "fill=\"none").iter().sum());
        assert!(views > 0.0 && (cones / views - 1.0).abs() < 0.01, "{label}: {cones} of {views}");
    }
    assert_eq!(count(&plot("gb", "twisted-cubic"), "polygon", PASSING), 4);
    // Without a grading the positive weights are only part of the quotient.
    let svg = run("plot classes -e 'a*b - c, c*d - a^2, a^3 - c*d, b' -o -").expect(0).output;
    assert!(svg.contains("white part"));
    for input in ["x", "a - b, c, d", "a, b, c, d"] {
        assert!(
            count(&run(&format!("plot sagbi -e '{input}' -o -")).expect(0).output, "polygon", PASSING) > 0
        );
    }
}

#[test]
fn graphs_have_a_node_for_each_class_or_orbit_and_an_edge_for_each_wall() {
    const EDGE: &str = "stroke=\"#8a949e\"";
    // The permutohedron on five letters.
    let svg = plot("classes", "elementary-5");
    assert_eq!((count(&svg, "circle", ""), count(&svg, "polyline", EDGE)), (120, 240));
    let svg = plot("sagbi", "minors-2-of-3x3");
    assert_eq!((count(&svg, "circle", ""), count(&svg, "circle", PASSING)), (102, 6));
    let svg = plot("sagbi --up-to-symmetry", "principal-minors-3");
    assert_eq!(count(&svg, "circle", ""), 5);
    assert!(count(&svg, "polyline", EDGE) >= 4);
    assert!(plot("classes", "elementary-8").contains("40,320 classes of term orders, in 1 orbit"));
    run_on("plot classes --no-symmetry - -o -", example("elementary-8")).expect(3);
}

#[test]
fn bodies_are_drawn_up_to_dimension_three() {
    let cube = run("plot body -e '1, x, y, z, x*y, x*z, y*z, x*y*z' --times-t -o -").expect(0).output;
    assert_eq!((count(&cube, "polygon", ""), count(&cube, "polyline", "dasharray")), (3, 3));
    assert!(run("plot body -e 'x, y' -o body.PNG").expect(2).messages.contains("SVG"));
    assert!(plot("body", "elementary-3").contains(">(1/3, 1/3)<"));
    assert!(run("plot body -e 'x^2*y' -o -").expect(0).output.contains(">(2, 1)<"));
    assert!(run_on("plot body - -o -", example("gr-2-4")).expect(2).messages.contains("dimension 4"));
}

#[test]
fn a_degree_is_called_weighted_if_the_generators_have_unequal_degrees() {
    for (arguments, is_weighted) in [
        ("-e 'x + y, x*y'", true),
        ("-e 'x^2, x*y, y^2'", false),
        // Completion adds an element of degree 2, but the variety is embedded by the generators.
        ("-e '1, x, y, x^2 + y^2' --times-t --order lex", false),
        ("-e '1, x, y, x*y + y^3' --times-t --order lex", true),
    ] {
        assert_eq!(
            run(&format!("body {arguments} --json")).json()["is_weighted"],
            is_weighted,
            "{arguments}"
        );
        for command in ["body", "plot body -o -"] {
            let text = run(&format!("{command} {arguments}")).output;
            assert_eq!(text.contains("weighted"), is_weighted, "{text}");
        }
    }
    assert!(run("hilbert algebra -e 'x + y, x*y'").output.contains("weighted degree 1/2"));
    assert!(run("hilbert ideal -e 'x*y' --grading 1,2").output.contains("weighted degree 3/2"));
}
