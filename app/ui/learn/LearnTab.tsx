import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useView } from '../../state/view';
import { IconButton, Select } from '../kit/controls';
import { Split } from '../kit/Split';
import { Exercise } from './Exercise';
import { GraphExample } from './GraphExample';
import './learn.css';
import { LESSONS } from './lessons';
import { LiveExample } from './LiveExample';
import { Prose } from './Prose';

const goTo = (lesson: number) => useView.setState({ lesson });

export function LearnTab() {
  const index = useView((view) => view.lesson);
  const lesson = LESSONS[index];
  return (
    <Split shares={[32, 68]} least={[280, 520]}>
      <section className="pane" aria-label="Lesson">
        <div className="bar">
          <Select
            label="Choose a lesson"
            value={index}
            face={`Lesson ${index + 1} of ${LESSONS.length}`}
            options={LESSONS.map(({ title }, at) => [at, `${at + 1}. ${title}`])}
            onChange={goTo}
          />
          <span className="spacer" />
          <IconButton
            icon={ChevronLeft}
            label="Previous lesson"
            disabled={index === 0}
            onClick={() => goTo(index - 1)}
          />
          <IconButton
            icon={ChevronRight}
            label="Next lesson"
            disabled={index === LESSONS.length - 1}
            onClick={() => goTo(index + 1)}
          />
        </div>
        <article key={index} className="scroll lesson">
          <h2>{lesson.title}</h2>
          {lesson.text.map((paragraph) => (
            <Prose key={paragraph}>{paragraph}</Prose>
          ))}
          <Exercise lesson={lesson} />
        </article>
      </section>
      {'graph' in lesson ? (
        <GraphExample key={index} first={lesson.graph} />
      ) : (
        <LiveExample key={index} lesson={lesson} />
      )}
    </Split>
  );
}
