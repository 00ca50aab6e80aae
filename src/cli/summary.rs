//! What is printed at the end of a run.

use std::collections::BTreeMap;
use std::path::Path;

use fieldcut::internal::Failure;
use fieldcut::pipeline::{FieldReport, PlotOrigin, Report};
use fieldcut::{Comparison, FieldStatus, Severity};
use serde_json::json;

use super::{Exit, allocate, merge};

const JSON_VERSION: u32 = 1;
/// How many warnings and notes of one code are printed. The report has them all.
const MAX_SHOWN_PER_CODE: usize = 5;

fn prefix(pipeline: Option<&Path>) -> String {
    pipeline.map_or_else(String::new, |file| format!("{}: ", file.display()))
}

pub(super) fn print_error(error: &Failure, pipeline: Option<&Path>) {
    let (message, prefix) = (error.to_string(), prefix(pipeline));
    let unlabelled = message.strip_prefix(&prefix).unwrap_or(&message);
    print_stderr!("error: {prefix}{unlabelled}");
}

/// Errors come last, where they stay on the screen, and none is left out.
pub(super) fn print_problems(report: &Report, pipeline: Option<&Path>, quiet: bool) {
    let levels = [
        (Severity::Note, "note"),
        (Severity::Warning, "warning"),
        (Severity::Error, "error"),
    ];
    let prefix = prefix(pipeline);
    for (severity, level) in levels.into_iter().skip(if quiet { 2 } else { 0 }) {
        let all = severity == Severity::Error || report.settings.dry_run;
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for (field, problem) in report
            .all_problems()
            .filter(|(_, p)| p.severity == severity)
        {
            let count = counts.entry(&problem.code).or_default();
            *count += 1;
            if all || *count <= MAX_SHOWN_PER_CODE {
                let field = field.map_or_else(String::new, |id| format!("field {id}: "));
                print_stderr!("{level}: {prefix}{field}{problem}");
            }
        }
        for (code, count) in counts {
            if !all && count > MAX_SHOWN_PER_CODE {
                let more = count - MAX_SHOWN_PER_CODE;
                print_stderr!("{level}: {prefix}{more} more like that in report.json [{code}]");
            }
        }
    }
}

pub(super) fn print_text(report: &Report) {
    let (summary, dry_run) = (&report.summary, report.settings.dry_run);
    if dry_run {
        for (topic, finding) in &report.understood {
            print_stdout!("{topic}: {finding}");
        }
        print_field_table(&report.fields);
    }
    report.merge.iter().for_each(merge::print_summary);
    report.allocate.iter().for_each(allocate::print_summary);
    let details = [
        (summary.kept, "kept as posted"),
        (summary.skipped, "skipped"),
        (summary.failed, "failed"),
        (summary.stale, "left with stale plots"),
    ];
    let details = details.iter().filter(|(count, _)| *count > 0);
    print_stdout!(
        "{} of {} cut{}: {}, {:.2} ha",
        summary.cut,
        counted(summary.fields, "field"),
        String::from_iter(details.map(|(count, what)| format!(", {count} {what}"))),
        counted(summary.plots, "plot"),
        summary.area_m2 / 1e4
    );
    if let Some(Comparison { before, after, .. }) = &report.comparison {
        print_stdout!(
            "Before and after: {:.2} to {:.2} plots a household, mean plot {:.0} to {:.0} m², \
             boundaries {:.1} to {:.1} km",
            before.plots_per_household,
            after.plots_per_household,
            before.mean_plot_m2,
            after.mean_plot_m2,
            before.boundary_m / 1e3,
            after.boundary_m / 1e3
        );
    }
    if !report.changes.is_empty() {
        print_stdout!(
            "Changed since the last run: the land of {} in {}",
            counted(summary.households_changed, "household"),
            counted(report.changes.len(), "field")
        );
    }
    if !report.problem_counts.is_empty() {
        let counts = report.problem_counts.iter();
        let counts = Vec::from_iter(counts.map(|(code, count)| format!("{count} {code}")));
        print_stdout!("Problems: {}", counts.join(", "));
    }
    match &report.settings.out {
        Some(out) if !dry_run => {
            print_stdout!("Published in {} ({:.2} s)", out.display(), seconds(report))
        }
        _ => print_stdout!("Dry run: nothing was written"),
    }
}

fn print_field_table(fields: &[FieldReport]) {
    let widths = fields.iter().map(|field| field.field_id.chars().count());
    let width = widths.fold("field".len(), usize::max).min(40);
    print_stdout!(
        "\n{:width$}  status   plots      area m²  entitled m²    scale",
        "field"
    );
    for field in fields {
        let status = match (field.status, field.origin) {
            (_, Some(PlotOrigin::Kept)) => "kept",
            (FieldStatus::Cut, _) => "cut",
            (FieldStatus::Skipped, _) => "skipped",
            _ => "failed",
        };
        let current = (field.figures.as_ref()).filter(|_| field.status == FieldStatus::Cut);
        let figures = current.map_or_else(String::new, |figures| {
            format!(
                "{:7} {:12.1} {:12.1} {:8.4}",
                field.plots, figures.area_m2, figures.entitled_m2, figures.scale
            )
        });
        let line = format!("{:width$}  {status:7}{figures}", field.field_id);
        print_stdout!("{}", line.trim_end());
    }
    print_stdout!();
}

pub(super) fn print_json(pipeline: Option<&Path>, exit: Exit, result: &Result<Report, Failure>) {
    let mut line = json!({
        "format_version": JSON_VERSION,
        "pipeline": pipeline.map(Path::to_string_lossy),
        "exit_code": exit as u8,
    });
    match result {
        Ok(report) => {
            let failed = report
                .fields
                .iter()
                .filter(|f| f.status == FieldStatus::Failed);
            line["out"] = json!(report.settings.out.as_deref().map(Path::to_string_lossy));
            line["summary"] = json!(report.summary);
            line["failed_fields"] = failed.map(|field| field.field_id.as_str()).collect();
            line["problem_counts"] = json!(report.problem_counts);
            line["seconds"] = json!(seconds(report));
            if report.settings.dry_run {
                line["report"] = json!(report);
            }
        }
        Err(error) => line["error"] = json!(error.to_string()),
    }
    print_stdout!("{line}");
}

fn seconds(report: &Report) -> f64 {
    let sum: f64 = report
        .stage_seconds
        .iter()
        .map(|(_, seconds)| seconds)
        .sum();
    (sum * 1e3).round() / 1e3
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
