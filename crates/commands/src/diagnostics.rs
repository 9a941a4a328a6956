use orbitrace_environment::time::seconds_of;
use orbitrace_scenario::Scenario;

/// Takes a command's warnings as they arise, so that a failure loses none. A `Vec<String>` keeps them.
pub trait Diagnostics {
    /// Something had to be assumed, or was left out.
    fn warn(&mut self, warning: String);

    #[doc(hidden)]
    fn warn_all(&mut self, warnings: &[String]) {
        warnings.iter().for_each(|it| self.warn(it.clone()));
    }

    /// A line for whoever watches the command. The outcome has the same facts.
    #[doc(hidden)]
    fn log(&mut self, _line: String) {}

    #[doc(hidden)]
    fn progress(&mut self, _task: Task) -> Progress {
        Box::new(|_| {})
    }
}

impl Diagnostics for Vec<String> {
    fn warn(&mut self, warning: String) {
        self.push(warning);
    }
}

/// It is told how much of a [`Task`] is done, and is dropped when that ends.
#[doc(hidden)]
pub type Progress = Box<dyn FnMut(f64) + Send>;

/// Work that may take long, with its whole size.
#[doc(hidden)]
pub enum Task {
    Run { label: &'static str, span_s: f64 },
    Members(u64),
    Arcs(usize),
}

impl Task {
    pub(crate) fn run(label: &'static str, scenario: &Scenario) -> Self {
        let span_s = seconds_of(scenario.duration);
        Self::Run { label, span_s }
    }
}
