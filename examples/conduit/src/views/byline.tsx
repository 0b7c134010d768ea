import type { Immutable } from 'detent';
import type { Profile } from '../api/model';
import { profileUrl } from '../routes';
import { Avatar } from './avatar';
import { Link } from './link';

interface Props {
  of: Immutable<{ author: Profile; createdAt: string }>;
  avatarClass?: string;
}

export function Byline({ of: { author, createdAt }, avatarClass }: Props) {
  return (
    <div className="byline">
      <Avatar image={author.image} className={avatarClass} />
      <div>
        <Link className="author" href={profileUrl(author.username)}>
          {author.username}
        </Link>
        <time dateTime={createdAt}>
          {new Date(createdAt).toLocaleDateString('en', { dateStyle: 'long' })}
        </time>
      </div>
    </div>
  );
}
