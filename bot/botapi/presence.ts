import type { ChatMember } from 'grammy/types';

export const isInChat = (member: ChatMember): boolean =>
  member.status === 'restricted' ? member.is_member : member.status !== 'left' && member.status !== 'kicked';

export const isAdmin = ({ status }: ChatMember): boolean => status === 'creator' || status === 'administrator';
