//! PRISM's language. Each expected chain is worked out from the manual.

use qctmc_spec::{Budget, Case, Diagnostic, Model};

use crate::{earnings, fraction, jumps, reader, satisfying};

fn read(text: &str, settings: &str) -> Result<Case, Diagnostic> {
    reader(settings).decode("m.prism", format!("ctmc\n{text}").as_bytes())
}

fn model(text: &str) -> Model {
    read(text, "").unwrap_or_else(|error| panic!("{error}")).model
}

#[test]
fn expressions_have_the_values_of_the_manual() {
    for (expression, value) in [
        ("1/3600", "1/3600"),
        ("0.1 + 0.2", "3/10"),
        ("22/7 - 3", "1/7"),
        ("1e-2 * .5", "1/200"),
        ("10 - 3 - 2", "5"),
        ("12 / 3 / 2", "2"),
        ("-2^2", "4"),
        ("2^3^2", "64"),
        ("pow(4, 1.5) + pow(2.0, -1)", "17/2"),
        ("floor(-1.5) + 10 * ceil(1.2)", "18"),
        ("round(2.5) + round(-2.5) + 1", "2"),
        ("mod(-1, 5)", "4"),
        ("log(8, 4)", "3/2"),
        ("min(3, 1.5, 2) + func(max, 1, 2)", "7/2"),
        ("false ? 1 : true ? 2 : 3", "2"),
        ("(false => false => false) ? 1 : 2", "1"),
        ("(true | true & false) ? 1 : 2", "1"),
        ("(!1 = 2) ? 1 : 2", "1"),
        ("(1 < 2 = true <=> true) ? 1 : 2", "1"),
        ("x = 0 ? 5 : 1/x", "5"),
        ("floor(pow(2, 0.5) * 100)", "141"),
        ("1 / (1 + pow(x + 10, 20))", "1/100000000000000000001"),
        ("min(7, x = 0 ? pow(x + 2, 64) : 0)", "7"),
    ] {
        let model = model(&format!("module m x : [0..1]; [] x=0 -> ({expression}) : (x'=1); endmodule"));
        assert_eq!(fraction(&model, model.jumps[0].rate.id), value, "{expression}");
    }
}

#[test]
fn synchronised_rates_multiply_and_updates_read_the_old_state() {
    let model = model(
        "module a x : [0..2]; [go] x=0 -> 2 : (x'=y) + 3 : (x'=2); endmodule
         module b y : [0..1] init 1; [go] true -> 5 : (y'=x); [go] y=1 -> 1/7 : true; [go] false -> 1 : true; endmodule",
    );
    let from_start: Vec<_> = jumps(&model).into_iter().filter(|jump| jump.starts_with("(0,1)")).collect();
    assert_eq!(from_start, ["(0,1) (1,0) 10", "(0,1) (1,1) 2/7", "(0,1) (2,0) 15", "(0,1) (2,1) 3/7"]);
    assert_eq!(satisfying(&model, "\"deadlock\""), "(1,0) (1,1) (2,0) (2,1)");
    assert_eq!(satisfying(&model, "\"init\""), "(0,1)");
}

#[test]
fn a_variable_is_compared_with_a_literal_as_with_any_integer() {
    let model = model("module m x : [-1..1] init -1; [] x<1 -> 1 : (x'=x+1); endmodule");
    for relation in ["<", "<=", "=", "!=", ">=", ">"] {
        for bound in ["-2", "-1", "0", "1", "9223372036854775807", "(-9223372036854775807-1)"] {
            let [plain, general] = ["x", "x+0"].map(|left| satisfying(&model, &format!("{left} {relation} {bound}")));
            assert_eq!(plain, general, "x {relation} {bound}");
        }
    }
}

#[test]
fn a_deadlock_gets_a_loop_and_a_rate_of_zero_is_no_jump() {
    let model = model("module m x : [0..2]; [] x<2 -> 1-x : (x'=x+1); endmodule");
    assert_eq!(jumps(&model), ["(0) (1) 1", "(1) (1) 1"]);
}

#[test]
fn renaming_reaches_variables_actions_constants_and_formulas() {
    let model = model(
        "const double r = 2; const double s = 3; formula idle = !x;
         module a x : bool; [one] idle -> r : (x'=true); endmodule
         module b = a [x=y, one=two, r=s] endmodule
         rewards \"twos\" [two] true : 1; endrewards",
    );
    let expected = [
        "(false,false) (false,true) 3",
        "(false,false) (true,false) 2",
        "(false,true) (true,true) 2",
        "(true,false) (true,true) 3",
        "(true,true) (true,true) 1",
    ];
    assert_eq!(jumps(&model), expected);
    assert_eq!(earnings(&model, "twos"), ["(false,false) (false,true) 1", "(true,false) (true,true) 1"]);
}

#[test]
fn a_system_block_changes_who_synchronises() {
    let chain = |system: &str| {
        let modules = "module a x : [0..1]; [p] x=0 -> 2 : (x'=1); endmodule module b = a [x=y] endmodule";
        let mut jumps = jumps(&model(&format!("{modules} system {system} endsystem")));
        jumps.retain(|jump| jump.starts_with("(0,0)"));
        jumps.join(", ")
    };
    let (together, apart) = ("(0,0) (1,1) 4", "(0,0) (0,1) 2, (0,0) (1,0) 2");
    assert_eq!([chain("a || b"), chain("a |[p]| b"), chain("a {p<-q} || b {p<-q}")], [together; 3]);
    assert_eq!([chain("a ||| b"), chain("a / {p} || b"), chain("a {p<-q} || b")], [apart; 3]);
}

#[test]
fn rewards_add_up_and_tell_parallel_jumps_apart() {
    let model = model(
        "global g : [0..1];
         module m x : [0..1]; [a] x=0 -> 1 : (x'=1); [b] x=0 -> 1 : (x'=1); [] x=1 & g=0 -> 1 : (g'=1); endmodule
         rewards true : x; g=1 : -1/2; [a] true : 2; [a] x=0 : 3; [] true : 7; endrewards",
    );
    assert_eq!(earnings(&model, ""), ["(0,1) 1", "(1,1) 1/2", "(0,0) (0,1) 5", "(0,1) (1,1) 7"]);
}

#[test]
fn settings_give_constants_their_values() {
    let text =
        "const N; const double r = 1; const bool on; module m x : [0..N]; [] on & x<N -> r/N : (x'=x+1); endmodule";
    let case = read(text, "N=2 r=1/3 on=true other=1").unwrap();
    assert_eq!(jumps(&case.model), ["(0) (1) 1/6", "(1) (2) 1/6", "(2) (2) 1"]);
    assert!(case.uses_setting("N") && case.uses_setting("r") && !case.uses_setting("other"));
    assert!(read(text, "N=1.5 on=true").unwrap_err().message().contains("`N` is an integer"));
    assert_eq!(read(text, "on=true").unwrap_err().help(), Some("give it one with --set N=VALUE"));
}

#[test]
fn several_initial_states_need_a_filter_or_a_choice() {
    let text = "module m x : [0..3]; [] x<3 -> 1 : (x'=x+1); endmodule init x=1 | x=2 endinit";
    let model = model(text);
    assert_eq!(model.states, ["(1)", "(2)", "(3)"]);
    assert!(model.property("T=? [ F x=3 ]").unwrap_err().message().contains("2 initial states"));
    let verdict = model.property("T<2 [ F x=3 ]").unwrap();
    assert_eq!(verdict.spelled_out(&model.states), r#"filter(forall, T<2 [ F "(3)" ], ("(1)" | "(2)"))"#);
    assert!(model.property("filter(max, T=? [ F x=3 ], \"init\")").is_ok());
    for start in ["(2)", "x=2"] {
        let mut reader = reader("");
        reader.start = Some(start.into());
        let chosen = reader.decode("m.sm", format!("ctmc {text}").as_bytes()).unwrap().model;
        assert_eq!(chosen.initial[0].state, 1);
        assert!(chosen.property("T=? [ F x=3 ]").is_ok());
    }
}

#[test]
fn faults_are_refused_at_their_place() {
    let command = |command: &str| format!("module m x : [0..2]; b : bool;\n{command}\nendmodule");
    for (text, cause, column) in [
        (
            command("[] true -> 1 : (x'=x+1);"),
            "the value 3 is outside the range [0..2] of `x`, in the state (x=2, b=false)",
            17,
        ),
        (command("[] x<2 -> 1-2*x : (x'=x+1);"), "this rate is negative (-1), in the state (x=1, b=false)", 11),
        (command("[] true -> 1/x : true;"), "division by zero", 12),
        (command("[] true -> 1 : (x'=pow(x+2, 64));"), "does not fit in 64 bits", 20),
        (command("[] true -> pow(pow(x+2, 64), x-1) : true;"), "a negative power of an integer", 12),
        (command("[] x -> 1 : true;"), "expected a Boolean, found an integer", 4),
        (command("[] b -> 1 : (x'=x/1);"), "expected an integer, found a real number", 17),
        (command("[] y=1 -> 1 : true;"), "unknown name `y`", 4),
        (command("[] true -> sqrt(2) : true;"), "unknown function `sqrt`", 12),
        (command("[] true -> [1,2] : true;"), "an interval of rates is not supported", 12),
        (command("[] true -> 1 : (x'=1) & (x'=2);"), "the variable `x` stands here twice", 26),
        (command("c : clock;"), "a CTMC has no clocks", 5),
        (command("x : bool;"), "`x` is declared twice", 1),
        (command("endmodule formula f = f; module n [] f -> true;"), "`f` is defined by itself", 23),
        (command("endmodule module n [] true -> (x'=1);"), "cannot update the variable of another", 32),
        (command("endmodule mdp module n"), "`mdp`, and qctmc checks only CTMCs", 11),
        (command("endmodule rewards [a] true : 1; endrewards module n"), "no command has the action `a`", 20),
    ] {
        let error = read(&text, "").unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!((error.line(), error.column()), (Some(3), Some(column)), "{error}");
    }
    let untyped = Case::parse("m.prism", "module m x : bool; endmodule").unwrap_err();
    assert!(untyped.message().contains("reads it as an MDP"));
}

#[test]
fn what_is_endless_meets_a_limit() {
    let mut budget = Budget::default();
    budget.max_memory_gib = 0.002;
    let counter = b"ctmc module m n : int; [] true -> 1 : (n'=n+1); endmodule";
    let error = reader("").decode_within("m.sm", counter, &budget).unwrap_err();
    assert!(error.is_limit() && error.message().contains("--max-memory"), "{error}");
    assert!(error.help().unwrap().contains("`n` has no range and is still growing"), "{error}");
    let error = reader("").decode("m.sm", counter).unwrap_err();
    assert!(error.is_limit() && error.message().contains("the limit of 1500000"), "{error}");

    let deep = format!("module m [] {}true -> true; endmodule", "!".repeat(100_000));
    let huge = "module m [] true -> pow(1.5, 1000000000) : true; endmodule";
    assert!(read(&deep, "").unwrap_err().is_limit());
    assert!(read(huge, "").unwrap_err().message().contains("too many digits"));
}

#[test]
fn an_irrational_logarithm_is_rounded_with_a_warning() {
    let case = read("module m [] true -> log(10, 2) : true; endmodule", "").unwrap();
    assert!(case.warnings[0].message().contains("rounded after 100 digits"));
    let digits = "3321928094887362347870319429489390175864831393024580612054756395815934776608625215850139743359370155";
    let is_between = format!("floor(log(10, 2) * 1e12) = {}", &digits[..13]);
    assert_eq!(satisfying(&case.model, &is_between), "()");
    let rate = fraction(&case.model, case.model.jumps[0].rate.id);
    let [above, below] = [0, 1].map(|part| rate.split('/').nth(part).unwrap().parse::<num_bigint::BigUint>().unwrap());
    assert_eq!((above * num_bigint::BigUint::from(10u8).pow(99) / below).to_string(), digits);
}
