//! The same states in other axes, or from another centre.

use orbitrace_environment::time::seconds_of;
use orbitrace_environment::{Body, Environment, EphemerisError, Frame, Quantity, Timeline};

use crate::{Ephemeris, FormatError, Result, Segment};

impl Ephemeris {
    /// Refers every state to `center` and `frame`, under the conventions of `environment`.
    ///
    /// States in a past realisation of the ITRF come to ITRF2020 first, even if `frame` is the ITRF.
    /// Covariances and manoeuvres keep the axes that they name. The result is the warnings.
    pub fn refer_to(
        &mut self,
        center: Body,
        frame: Frame,
        environment: &Environment,
    ) -> Result<Vec<String>> {
        if center != Body::Earth && matches!(frame, Frame::Itrf | Frame::Teme) {
            refuse!(
                "{frame} is a frame of the Earth, and the centre is {center}; \
                 name body-fixed, or an inertial frame"
            );
        }
        let ends = self.records().map(|record| [record.epoch; 2]);
        let Some([start, stop]) = ends.reduce(|all, it| [all[0].min(it[0]), all[1].max(it[1])])
        else {
            return Ok(Vec::new());
        };
        let span_s = [0.0, seconds_of(stop - start)];
        let timeline = |center| Timeline::new(environment.clone(), center, start, span_s);
        let mut timelines = vec![timeline(center)];
        for segment in &mut self.segments {
            if let Some(realisation) = segment.past_itrf() {
                let records = segment.records.iter_mut();
                records.for_each(|it| *it = realisation.to_itrf2020(it));
            }
            segment.realisation = None;
            if (segment.center, segment.frame.label(center)) == (center, frame.label(center)) {
                segment.frame = frame;
                continue;
            }
            let known = timelines
                .iter()
                .position(|it| it.center() == segment.center);
            let index = known.unwrap_or_else(|| {
                timelines.push(timeline(segment.center));
                timelines.len() - 1
            });
            segment
                .turn(&timelines[index], &timelines[0], frame)
                .map_err(|error| FormatError::Content(error.to_string()))?;
        }
        let warning = timelines.iter().find_map(Timeline::warning);
        Ok(warning.into_iter().collect())
    }
}

impl Segment {
    fn turn(&mut self, old: &Timeline, new: &Timeline, frame: Frame) -> Result<(), EphemerisError> {
        for record in &mut self.records {
            let time_s = seconds_of(record.epoch - old.epoch_at(0.0));
            let (mut position_km, mut velocity_km_s) = old
                .frame_axes(self.frame, time_s)?
                .to_inertial(record.position_km.into(), record.velocity_km_s.into());
            if old.center() != new.center() {
                position_km += new.value(Quantity::Position(old.center()), time_s)?;
                velocity_km_s += new.rate(Quantity::Position(old.center()), time_s)?;
            }
            let (position_km, velocity_km_s) = new
                .frame_axes(frame, time_s)?
                .from_inertial(position_km, velocity_km_s);
            record.position_km = position_km.into();
            if self.has_velocity {
                record.velocity_km_s = velocity_km_s.into();
            }
        }
        (self.center, self.frame) = (new.center(), frame);
        Ok(())
    }
}
