//! `qi plot`.

use std::{fs, io::Cursor};

use roxmltree::Document;

use crate::qi;

fn svg(arguments: &str) -> String {
    qi(&format!("plot {arguments} -o -")).text(0)
}

fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let nodes = document.descendants().filter(|node| node.has_tag_name("text"));
    nodes.map(|node| node.text().unwrap_or("").trim().to_owned()).collect()
}

/// The points of each element with this tag and colour.
fn shapes(svg: &str, tag: &str, color: &str) -> Vec<Vec<[f64; 2]>> {
    let point = |text: &str| text.split_once(',').map(|(x, y)| [x, y].map(|z| z.parse().unwrap()));
    let document = Document::parse(svg).unwrap();
    (document.descendants())
        .filter(|node| node.has_tag_name(tag) && node.attributes().any(|x| x.value() == color))
        .map(|node| node.attribute("points").unwrap().split(' ').filter_map(point).collect())
        .collect()
}

#[test]
fn a_band_has_a_shape_for_each_piece_and_arithmetic() {
    let svg = svg("band x*(1-x) x=[0,1] --pieces 5");
    for color in ["#E69F00", "#CC79A7", "#0072B2", "#009E73", "#D55E00"] {
        assert_eq!(shapes(&svg, "polygon", color).len(), 5);
    }
    // On a piece of width h, intervals give a band of width h.
    assert!(texts(&svg).contains(&"interval: mean thickness 0.2".to_owned()));
}

#[test]
fn a_curve_does_not_cross_a_pole_or_a_jump() {
    for (formula, curves) in [("tan(x)", 2), ("floor(x)", 3), ("x", 1)] {
        let svg = svg(&format!("{formula} x=[0.1,2.9] --arithmetic interval"));
        assert_eq!(shapes(&svg, "polyline", "#22262B").len(), curves, "{formula}");
    }
}

#[test]
fn a_band_is_open_where_it_leaves_the_picture() {
    // The number of level edges in orange, and of arrows with the one in the legend.
    for (arguments, edges, arrows) in [
        ("x x=[0,1] --pieces 1", 2, 0),
        ("x x=[0,1] --pieces 1 --view [-1,0.5]", 1, 0),
        ("sin(x)/x x=[-1,1] --pieces 2 --view [-1,2]", 2, 3),
        ("1/x x=[-1,1] --pieces 1", 0, 3),
    ] {
        let svg = svg(&format!("{arguments} --arithmetic interval"));
        let is_level = |pair: &[[f64; 2]]| pair[0][1] == pair[1][1];
        let level_edges = |line: &Vec<[f64; 2]>| {
            let kinds: Vec<bool> = line.windows(2).map(is_level).collect();
            kinds.chunk_by(bool::eq).filter(|run| run[0]).count()
        };
        let outlines = shapes(&svg, "polyline", "#E69F00");
        assert_eq!(outlines.iter().map(level_edges).sum::<usize>(), edges, "{arguments}");
        assert_eq!(shapes(&svg, "polygon", "#22262B").len(), arrows, "{arguments}");
    }
}

#[test]
fn an_envelope_names_its_roots() {
    let texts = texts(&svg("envelope x**2−[1,4] x=[-3,3]"));
    assert!(texts.contains(&"real roots in [-2.0000, -1.0000], [1.0000, 2.0000]".to_owned()));
}

#[test]
fn the_slope_of_a_width_is_the_order_of_convergence() {
    let svg = svg("widths exp(x)*exp(-x) x=[0.99,1.01] --decades 2");
    let slopes = ["#E69F00", "#CC79A7", "#0072B2", "#009E73"].map(|color| {
        let line = shapes(&svg, "polyline", color).into_iter().max_by_key(Vec::len).unwrap();
        line[line.len() - 1][1] - line[0][1]
    });
    assert_eq!(slopes.map(|slope| (slope / slopes[0]).round()), [1.0, 2.0, 2.0, 3.0]);
}

#[test]
fn taylor_models_spare_boxes() {
    let examined = |search: &str, arithmetic: &str| {
        let svg = svg(&format!(
            "boxes {search} x=[-2,2] y=[-2,2] --arithmetic {arithmetic} --size 400x400"
        ));
        shapes(&svg, "polygon", "#8A929B").len()
    };
    for search in ["x^3-3*x*y^2=1 3*x^2*y=y^3", "--minimize x^4-x^2*y+y^2-x --tol 0.01"] {
        assert!(examined(search, "taylor") < examined(search, "interval"), "{search}");
    }
}

#[test]
fn boxes_show_the_answer_of_the_search() {
    let roots = svg("boxes x^2+y^2=1 y=x x=[-2,2] y=[-2,2] --arithmetic interval --size 400x400");
    // The legend has one more of each, and a dot is two circles.
    assert_eq!(roots.matches("<circle").count(), 2 * 3);
    assert_eq!(shapes(&roots, "polyline", "#0072B2").len(), 2);
    assert!(shapes(&roots, "polygon", "#8A929B").len() > 10);
    let minimum = svg("boxes --minimize (x-y)^2+(x-1)^2 x=[-2,2] y=[-2,2] --size 400x400");
    assert!(texts(&minimum).contains(&"minimizer".to_owned()));
}

#[test]
fn the_text_of_a_user_stays_text() {
    let title = "</text><script>a(\"&\")</script>]]>";
    let svg = svg(&format!("x x=[0,1] --title '{title}\x07\u{FFFF}'"));
    assert_eq!(texts(&svg)[0], title);
    assert!(!svg.contains("<script"));
}

#[test]
fn awkward_scales_make_valid_pictures() {
    for arguments in [
        "0 x=[0,1]",
        "ln(x) x=[-2,-1]",
        "exp(x) x=[-1e308,1e308]",
        "x x=[1,1.0000000000000003]",
        "1/x x=[0,1e-320]",
        "widths 1/(x-x) x=[0,1] --decades 1",
        "envelope 0 x=[0,1]",
        "envelope x^999 x=[-9,9]",
    ] {
        let svg = svg(&format!("{arguments} --size 320x320"));
        assert!(texts(&svg).len() > 4 && !svg.contains("NaN"), "{arguments}");
    }
}

#[test]
fn a_png_has_its_size_its_text_and_its_colour() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("band.PNG");
    let options =
        format!("--arithmetic interval --pieces 1 --size 400x320 -o '{}'", path.display());
    qi(&format!("plot -x x=[0,1] {options}")).text(0);
    let bytes = fs::read(&path).unwrap();
    let mut pixels = vec![0; 400 * 320 * 3];
    let mut reader = png::Decoder::new(Cursor::new(&bytes)).read_info().unwrap();
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height), (400, 320));
    assert!(pixels[..400 * 40 * 3].iter().any(|&byte| byte < 100), "the title is missing");
    // The one box fills over a quarter of the picture.
    assert!(pixels.chunks(3).filter(|rgb| rgb[0] > 240 && rgb[2] < 190).count() > 400 * 320 / 4);
    // A refusal leaves the file as it was.
    qi(&format!("plot y x=[0,1] {options}")).is_refused("not declared");
    assert_eq!(fs::read(&path).unwrap(), bytes);
    let absent = qi(&format!("plot x x=[0,1] -o '{}/absent/a.svg'", folder.path().display()));
    assert!(absent.code == 3 && absent.error.contains("cannot write"));
}

#[test]
fn bad_plots_are_refused() {
    for (arguments, cause) in [
        ("x x=[0,1] -o a.pdf", ".svg or .png"),
        ("x x=[0,1]", "--output"),
        ("x x=[0,inf] -o -", "bounded interval"),
        ("x x=[0,1] --size 9x9 -o -", "960x640"),
        ("x x=[0,1] --view [1,1] -o -", "more than a point"),
        ("envelope sin(x) x=[0,1] -o -", "not a polynomial"),
        ("envelope pi*x x=[0,1] -o -", "not a polynomial"),
        ("widths x x=[0,inf] -o -", "finite width"),
        ("boxes x x=[0,1] -o -", "two variables"),
    ] {
        qi(&format!("plot {arguments}")).is_refused(cause);
    }
}
