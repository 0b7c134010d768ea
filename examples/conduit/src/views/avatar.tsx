import { isImageAddress } from './addresses';

export function Avatar({ image, className = '' }: { image: string | null; className?: string }) {
  return (
    <img
      className={`avatar ${className}`}
      src={image && isImageAddress(image) ? image : '/default-avatar.svg'}
      alt=" "
      aria-hidden
      referrerPolicy="no-referrer"
    />
  );
}
