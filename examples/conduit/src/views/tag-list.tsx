import { tagUrl } from '../routes';
import { Link } from './link';

export function TagList({ tags }: { tags: readonly string[] }) {
  return (
    <div className="tag-list">
      {tags.map((tag) => (
        <Link key={tag} className="tag-default tag-pill" href={tagUrl(tag)}>
          {tag}
        </Link>
      ))}
    </div>
  );
}
